import { randomBytes } from 'node:crypto'
import { indexShardedDAG } from '@storacha/blob-index'
import { ShardingStream, UnixFS } from '@storacha/upload-client'
import { CAR } from '@ucanto/core'
import { toHex } from 'viem'

async function toBlob(bytes) {
  const link = await CAR.link(bytes)
  return { bytes, link, claim: { digest: toHex(link.multihash.digest), size: bytes.length } }
}

/** A random file, packed by Storacha's own encoder. */
export async function pack(size, shardSize) {
  const bytes = randomBytes(size)
  const blocks = UnixFS.createFileEncoderStream(new Blob([bytes]))
  const cars = []
  for await (const car of blocks.pipeThrough(new ShardingStream({ shardSize }))) cars.push(car)

  const [root] = cars.at(-1).roots
  const shards = await Promise.all(cars.map(async (car) => toBlob(new Uint8Array(await car.arrayBuffer()))))
  const slices = cars.map((car, i) => car.slices.set(shards[i].link.multihash, [0, car.size]))
  const index = await toBlob(
    (
      await indexShardedDAG(
        root,
        shards.map(({ link }) => link),
        slices,
      )
    ).ok,
  )
  const claim = { root: String(root), shards: shards.map((shard) => shard.claim), index: index.claim }
  return { bytes, root, shards, index, claim }
}
