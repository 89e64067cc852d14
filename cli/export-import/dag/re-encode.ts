import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import * as UnixFS from '@ipld/unixfs'
import { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { type Link, toMultihash } from '#core/storage/pack/unixfs.ts'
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
    let level: Link[] = []
    for await (const { bytes: _bytes, ...link } of encodeLeaves(path, layout, root)) level.push(link)
    const branches: Block[] = []
    while (level.length > 1) {
      const parents = []
      for (let i = 0; i < level.length; i += layout.width)
        parents.push(encodeBranch(level.slice(i, i + layout.width), root))
      branches.unshift(...parents)
      level = parents
    }
    if (!root.equals(level[0]?.cid)) continue
    yield* branches
    yield* encodeLeaves(path, layout, root)
    return
  }
}

async function* encodeLeaves(path: string, layout: Layout, root: CID): AsyncGenerator<Block & Link> {
  function encode(content: Uint8Array): Block & Link {
    const bytes = layout.rawLeaves
      ? content
      : UnixFS.encode({ type: UnixFS.NodeType.File, layout: 'simple', content })
    const cid = toCid(bytes, layout.rawLeaves ? raw.code : UnixFS.code, root)
    return { cid, bytes, contentByteLength: content.length, dagByteLength: bytes.length }
  }
  const stream = createReadStream(path, { highWaterMark: layout.chunkBytes })
  for await (const chunk of stream) yield encode(chunk)
  if (stream.bytesRead === 0) yield encode(new Uint8Array())
}

function encodeBranch(parts: Link[], root: CID): Block & Link {
  const bytes = UnixFS.encode({ type: UnixFS.NodeType.File, layout: 'advanced', parts })
  return {
    cid: toCid(bytes, UnixFS.code, root),
    bytes,
    contentByteLength: parts.reduce((sum, part) => sum + part.contentByteLength, 0),
    dagByteLength: parts.reduce((sum, part) => sum + part.dagByteLength, bytes.length),
  }
}

/** In the root's version, except that a raw block has no CIDv0. */
function toCid(bytes: Uint8Array, code: number, root: CID): CID {
  const digest = toMultihash(createHash('sha256').update(bytes).digest())
  return CID.create(code === raw.code ? 1 : root.version, code, digest)
}
