// An upload costs ten requests whatever its size, so small files go together, as a folder. The index lists every
// block, and each file is still found by its own CID.

import * as UnixFS from '@ipld/unixfs'
import { bytesToHex } from '@noble/hashes/utils.js'
import { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { sha256 } from '#core/base/sha256.ts'
import { isSmall, type Pack, type PackedFile, shardBytes } from '#core/storage/pack/pack.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { encodeShard } from '#core/storage/pack/shard.ts'
import { encodeLeaf, toMultihash } from '#core/storage/pack/unixfs.ts'
import { storageError } from '#core/storage/problems.ts'
import { encodeIndex } from './encode-index.ts'

/** Small files stored as one upload. The ranges in `pack` refer to the members' bytes, joined in order. */
export type Bundle = { members: string[]; pack: Pick<Pack, 'cid' | 'shards' | 'index'> }

/** What is stored under one root: a file or a bundle. */
export type Upload = { blob: Blob; pack: Bundle['pack'] }

const maxMembers = 1000

/** False for an imported archive, whose blob is a CAR. */
function isOneLeaf({ pack }: PackedFile): boolean {
  const { code, multihash } = CID.parse(pack.cid)
  return code === raw.code && `0x${bytesToHex(multihash.digest)}` === pack.sha256
}

async function encodeBundle(members: PackedFile[]): Promise<Bundle> {
  let end = 0
  const leaves = await Promise.all(
    members.map(async ({ blob, pack }) => {
      const start = end
      end += pack.size
      const leaf = await encodeLeaf(await readFile(blob, pack.size), start)
      if (`${leaf.cid}` !== pack.cid) throw storageError('file-changed')
      return leaf
    }),
  )
  // The file's real name is private.
  const entries = leaves.map(({ cid, dagByteLength }) => ({ name: `${cid}`, cid, dagByteLength }))
  const bytes = new Uint8Array(UnixFS.encode({ type: UnixFS.NodeType.Directory, entries }))
  const root = CID.createV1(UnixFS.code, toMultihash(await sha256(bytes)))
  const encoded = await encodeShard([...leaves, { cid: root, bytes }], root)
  return {
    members: members.map(({ pack }) => pack.cid),
    pack: { cid: `${root}`, shards: [encoded.shard], index: await encodeIndex(root, [encoded]) },
  }
}

/** The same files give the same bundles in any order, so that a retry is neither sent nor charged again. */
export async function bundleSmallFiles(files: readonly PackedFile[]): Promise<Bundle[]> {
  const small = files.filter((file) => isSmall(file.pack) && isOneLeaf(file))
  const groups: PackedFile[][] = []
  let bytes = 0
  for (const file of small.toSorted((a, b) => (a.pack.cid < b.pack.cid ? -1 : 1))) {
    const group = groups.at(-1)
    const fits = group && group.length < maxMembers && bytes + file.pack.size <= shardBytes
    if (fits) group.push(file)
    else groups.push([file])
    bytes = (fits ? bytes : 0) + file.pack.size
  }

  const bundles = []
  for (const group of groups) if (group.length > 1) bundles.push(await encodeBundle(group))
  return bundles
}

/** The bundles, and each file that is in none, in the order of `files`. */
export function toUploads(files: readonly PackedFile[], bundles: Bundle[]): Upload[] {
  const byCid = new Map<string, Upload>(files.map((file) => [file.pack.cid, file]))
  for (const { members, pack } of bundles) {
    const upload = { pack, blob: new Blob(members.map((cid) => byCid.get(cid)?.blob ?? '')) }
    for (const cid of members) byCid.set(cid, upload)
  }
  return [...new Set(byCid.values())]
}
