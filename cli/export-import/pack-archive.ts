import { createHash } from 'node:crypto'
import { createReadStream, openAsBlob } from 'node:fs'
import type { CID } from 'multiformats/cid'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { type EncodedShard, encodeShard } from '#core/storage/pack/shard.ts'
import { shardBytes } from '#core/storage/pack/sizes.ts'
import { encodeIndex } from '#core/storage/storacha/encode-index.ts'
import { DagError } from './dag/block.ts'
import type { PlacedBlock } from './dag/car.ts'
import { openWalk } from './dag/open-walk.ts'
import { readArchive } from './dag/read-archive.ts'

/**
 * Verifies a CAR, and splits it into shards as `packFile` does. The blocks stay as they are, and so does the
 * root. Each shard is a list of byte ranges in the CAR.
 */
export async function packArchive(path: string, root: CID): Promise<PackedFile> {
  const shards: EncodedShard[] = []
  let blocks: PlacedBlock[] = []
  for await (const block of readArchive(path, openWalk(root))) {
    if (block.start - (blocks[0]?.start ?? block.start) >= shardBytes) {
      shards.push(await encodeShard(blocks))
      blocks = []
    }
    blocks.push(block)
  }
  shards.push(await encodeShard(blocks, root))

  const hash = createHash('sha256')
  const stream = createReadStream(path)
  for await (const chunk of stream) hash.update(chunk)
  const [blob, index] = await Promise.all([openAsBlob(path), encodeIndex(root, shards)])
  // Node keeps the size of a file's Blob in 32 bits.
  if (blob.size !== stream.bytesRead) throw new DagError('is 4 GiB or more, or changed while it was read')
  const file = { cid: `${root}`, sha256: `0x${hash.digest('hex')}`, size: blob.size } as const
  return { blob, pack: { ...file, shards: shards.map(({ shard }) => shard), index } }
}
