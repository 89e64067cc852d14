import type { CID } from 'multiformats/cid'
import type { Pack, ReadProgress } from './pack.ts'
import { readFile } from './read-file.ts'
import { createSha256 } from './sha256.ts'
import { type EncodedShard, encodeShard } from './shard.ts'
import { encodeIndex } from './storacha/encode-index.ts'
import { type Block, chunkBytes, encodeLeaf, encodeTree, type Link } from './unixfs.ts'

/** How much of the file one shard carries. It bounds both memory and the work that a retry repeats. */
export const shardBytes = 16 * chunkBytes

export type PackOptions = { signal?: AbortSignal; onProgress?: (progress: ReadProgress) => void }

/** Reads a file once, a shard at a time, and works out all that is needed to name, claim and upload it. */
export async function packFile(file: Blob, { signal, onProgress }: PackOptions = {}): Promise<Pack> {
  const { size } = file
  const hash = createSha256(size)
  const links: Link[] = []
  const shards: EncodedShard[] = []
  const seen = new Set<string>()

  async function addShard(blocks: Block[], root?: CID): Promise<void> {
    // Silence and blank canvas repeat, and a repeated block is stored once.
    const fresh = blocks.filter(({ cid }) => !seen.has(`${cid}`) && seen.add(`${cid}`))
    if (fresh.length > 0) shards.push(await encodeShard(fresh, root))
  }

  for (let start = 0; ; start += shardBytes) {
    signal?.throwIfAborted()
    const end = Math.min(size, start + shardBytes)
    // A file that has vanished can claim to be empty, and an empty slice of it would read without fault.
    const bytes = await readFile(size === 0 ? file : file.slice(start, end), end - start)
    const encoding = encodeLeaves(bytes, start)
    hash.update(bytes)
    const leaves = await encoding
    links.push(...leaves.map(({ bytes: _bytes, ...link }) => link))

    if (end < size) {
      await addShard(leaves)
      onProgress?.({ doneBytes: end, totalBytes: size })
      continue
    }

    const { root, branches } = await encodeTree(links)
    await addShard([...leaves, ...branches], root)
    const [sha256, index] = await Promise.all([hash.digest(), encodeIndex(root, shards)])
    signal?.throwIfAborted()
    onProgress?.({ doneBytes: size, totalBytes: size })
    return { cid: root.toString(), sha256, size, shards: shards.map(({ shard }) => shard), index }
  }
}

function encodeLeaves(bytes: Uint8Array<ArrayBuffer>, start: number): Promise<(Block & Link)[]> {
  return Promise.all(
    Array.from({ length: Math.max(1, Math.ceil(bytes.length / chunkBytes)) }, (_, i) =>
      encodeLeaf(bytes.subarray(i * chunkBytes, (i + 1) * chunkBytes), start + i * chunkBytes),
    ),
  )
}
