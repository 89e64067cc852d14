import type { CID } from 'multiformats/cid'
import { encodeIndex } from '#core/storage/storacha/encode-index.ts'
import { type HashingReader, openReader } from './open-reader.ts'
import { type Pack, type ReadProgress, type Sample, type Shard, shardBytes } from './pack.ts'
import { type EncodedShard, encodeShard } from './shard.ts'
import { takeSamples, wholeReadBytes } from './take-samples.ts'
import { type Block, chunkBytes, encodeLeaf, encodeTree, type Link } from './unixfs.ts'

/** Each shard costs the service as much time as 7 MiB of data, so a very large file gets larger shards. */
const getShardSize = (fileBytes: number): number =>
  fileBytes > 32 * shardBytes ? 2 * shardBytes : shardBytes

export type PackOptions = { signal?: AbortSignal; onProgress?: (progress: PackProgress) => void }

/** `shard` is the one just made, unless it is the last or all its blocks were repeats. */
type PackProgress = ReadProgress & { shard?: Shard }

/** Reads a file once, a shard at a time, and computes its CID, hash, shards and index. */
export async function packFile(
  file: Blob,
  { signal, onProgress }: PackOptions = {},
  reader: HashingReader = openReader(file),
): Promise<Pack> {
  const { size } = file
  const shardSize = getShardSize(size)
  const scratch = size > shardSize ? new ArrayBuffer(shardSize + chunkBytes) : undefined
  const links: Link[] = []
  const shards: EncodedShard[] = []
  const ranges: Sample[] = []
  const seen = new Set<string>()

  async function addShard(leaves: Block[], tree?: { root: CID; branches: Block[] }): Promise<void> {
    // Silence and blank canvas repeat, and a repeated block is stored once.
    const isNew = ({ cid }: Block): boolean => !seen.has(`${cid}`) && Boolean(seen.add(`${cid}`))
    const newLeaves = leaves.filter(isNew)
    const blocks = [...newLeaves, ...(tree?.branches.filter(isNew) ?? [])]
    if (size > wholeReadBytes) ranges.push(...(await takeSamples(newLeaves, tree && leaves.at(-1))))
    if (blocks.length > 0) shards.push(await encodeShard(blocks, tree?.root, scratch))
  }

  // A large file's first shard is short, so that the second thread and the upload start early.
  const findEnd = (start: number): number =>
    Math.min(size, start + (start === 0 && size > wholeReadBytes ? shardBytes / 4 : shardSize))

  function read(start: number, spare?: ArrayBuffer): Promise<Uint8Array<ArrayBuffer>> {
    const reading = reader.next(spare ?? new ArrayBuffer(Math.min(shardSize, size)), findEnd(start) - start)
    // If the shard before it fails or is cancelled, nobody waits for this one.
    reading.catch(() => {})
    return reading
  }

  // Two buffers take turns: one is filled while the other is encoded.
  let ahead = read(0)
  let spare: ArrayBuffer | undefined
  for (let start = 0; ; start = findEnd(start)) {
    signal?.throwIfAborted()
    const end = findEnd(start)
    const current = ahead
    if (end < size) ahead = read(end, spare)
    const bytes = await current
    // A browser that cannot fill our buffers gives its own, which may be too short to reuse.
    spare = bytes.buffer.byteLength === shardSize ? bytes.buffer : undefined
    const leaves = await encodeLeaves(bytes, start)
    links.push(...leaves.map(({ bytes: _bytes, ...link }) => link))

    if (end < size) {
      const count = shards.length
      await addShard(leaves)
      onProgress?.({ doneBytes: end, totalBytes: size, shard: shards[count]?.shard })
      continue
    }

    const tree = await encodeTree(links)
    await addShard(leaves, tree)
    const [sha256, index] = await Promise.all([reader.digest(), encodeIndex(tree.root, shards)])
    signal?.throwIfAborted()
    onProgress?.({ doneBytes: size, totalBytes: size })
    const cid = tree.root.toString()
    const samples = ranges.length > 0 ? { cid, ranges } : undefined
    return { cid, sha256, size, shards: shards.map(({ shard }) => shard), index, samples }
  }
}

function encodeLeaves(bytes: Uint8Array<ArrayBuffer>, start: number): Promise<(Block & Link)[]> {
  return Promise.all(
    Array.from({ length: Math.max(1, Math.ceil(bytes.length / chunkBytes)) }, (_, i) =>
      encodeLeaf(bytes.subarray(i * chunkBytes, (i + 1) * chunkBytes), start + i * chunkBytes),
    ),
  )
}
