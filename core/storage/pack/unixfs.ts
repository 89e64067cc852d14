import * as UnixFS from '@ipld/unixfs'
import { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import * as Digest from 'multiformats/hashes/digest'
import { sha256 } from '#core/base/sha256.ts'

// These two, with raw leaves and a balanced tree, give the CIDs of Storacha's client and of ipfs-car.
export const chunkBytes = 1024 * 1024
const maxLinks = 1024

const sha256Code = 0x12

/** Only a leaf has `start`, its position in the file. */
export type Block = { cid: CID; bytes: Uint8Array; start?: number }

export type Link = { cid: CID; contentByteLength: number; dagByteLength: number }

/** Another tool's links per node, and its CID version. */
type TreeLayout = { width?: number; version?: 0 | 1 }

export function toMultihash(digest: Uint8Array): Digest.Digest<typeof sha256Code, number> {
  return Digest.create(sha256Code, digest)
}

export async function encodeLeaf(bytes: Uint8Array<ArrayBuffer>, start: number): Promise<Block & Link> {
  const cid = CID.createV1(raw.code, toMultihash(await sha256(bytes)))
  return { cid, bytes, start, contentByteLength: bytes.length, dagByteLength: bytes.length }
}

/** The blocks above the leaves, the root last. A single leaf is its own root. */
export async function encodeTree(
  leaves: Link[],
  { width = maxLinks, version = 1 }: TreeLayout = {},
): Promise<{ root: CID; branches: Block[] }> {
  const branches: Block[] = []
  let level = leaves
  while (level.length > 1) {
    const parents = await Promise.all(
      Array.from({ length: Math.ceil(level.length / width) }, (_, i) =>
        encodeBranch(level.slice(i * width, (i + 1) * width), version),
      ),
    )
    branches.push(...parents)
    level = parents
  }
  const [top] = level
  if (!top) throw new RangeError('Even an empty file has one leaf.')
  return { root: top.cid, branches }
}

async function encodeBranch(parts: Link[], version: 0 | 1): Promise<Block & Link> {
  const bytes = new Uint8Array(UnixFS.encode({ type: UnixFS.NodeType.File, layout: 'advanced', parts }))
  return {
    cid: CID.create(version, UnixFS.code, toMultihash(await sha256(bytes))),
    bytes,
    contentByteLength: parts.reduce((sum, part) => sum + part.contentByteLength, 0),
    dagByteLength: parts.reduce((sum, part) => sum + part.dagByteLength, bytes.length),
  }
}
