import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import * as UnixFS from '@ipld/unixfs'
import { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { encodeTree, type Link, toMultihash } from '#core/storage/pack/unixfs.ts'
import type { Block } from './block.ts'

type Layout = { chunkBytes: number; width: number; rawLeaves: boolean }

const [KiB, MiB] = [1024, 1024 * 1024]

/** Balanced trees as Colophon and Storacha make them, then Kubo for CIDv1 and for CIDv0, then mixes of those. */
const layouts: Layout[] = [
  { chunkBytes: MiB, width: 1024, rawLeaves: true },
  { chunkBytes: 256 * KiB, width: 174, rawLeaves: true },
  { chunkBytes: 256 * KiB, width: 174, rawLeaves: false },
  { chunkBytes: MiB, width: 174, rawLeaves: true },
  { chunkBytes: MiB, width: 174, rawLeaves: false },
  { chunkBytes: 256 * KiB, width: 1024, rawLeaves: true },
]

/** The blocks of the file at `path`, root first, if a common way of chunking it gives `root`. Otherwise none. */
export async function* reEncode(path: string, root: CID): AsyncGenerator<Block> {
  for (const layout of layouts) {
    const leaves: Link[] = []
    for await (const { bytes: _bytes, ...link } of encodeLeaves(path, layout, root)) leaves.push(link)
    const tree = await encodeTree(leaves, { width: layout.width, version: root.version })
    if (!root.equals(tree.root)) continue
    yield* tree.branches.toReversed()
    yield* encodeLeaves(path, layout, root)
    return
  }
}

async function* encodeLeaves(path: string, layout: Layout, root: CID): AsyncGenerator<Block & Link> {
  function encode(content: Uint8Array): Block & Link {
    const bytes = layout.rawLeaves
      ? content
      : UnixFS.encode({ type: UnixFS.NodeType.File, layout: 'simple', content })
    const digest = toMultihash(createHash('sha256').update(bytes).digest())
    // A raw block has no CIDv0.
    const cid = layout.rawLeaves
      ? CID.createV1(raw.code, digest)
      : CID.create(root.version, UnixFS.code, digest)
    return { cid, bytes, contentByteLength: content.length, dagByteLength: bytes.length }
  }
  const stream = createReadStream(path, { highWaterMark: layout.chunkBytes })
  for await (const chunk of stream) yield encode(chunk)
  if (stream.bytesRead === 0) yield encode(new Uint8Array())
}
