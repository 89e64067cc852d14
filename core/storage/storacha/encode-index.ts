import * as ShardedDAGIndex from '@storacha/blob-index/sharded-dag-index'
import type { CID } from 'multiformats/cid'
import { sha256Hex } from '#core/base/sha256.ts'
import type { Pack } from '#core/storage/pack/pack.ts'
import type { EncodedShard } from '#core/storage/pack/shard.ts'
import { toCarLink } from './links.ts'

/** The index by which Storacha, and any gateway in front of it, finds a file's blocks. */
export async function encodeIndex(root: CID, shards: EncodedShard[]): Promise<Pack['index']> {
  const index = ShardedDAGIndex.create(root)
  for (const { shard, slices } of shards) {
    const { multihash } = toCarLink(shard)
    for (const { cid, offset, length } of slices) index.setSlice(multihash, cid.multihash, [offset, length])
    index.setSlice(multihash, multihash, [0, shard.size])
  }
  const archive = await index.archive()
  if (archive.error) throw archive.error
  const bytes = new Uint8Array(archive.ok)
  return { digest: await sha256Hex(bytes), size: bytes.length, bytes }
}
