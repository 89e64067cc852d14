import { createSha256 } from '#core/base/sha256.ts'
import type { BlobClaim } from '#core/site/api.ts'
import type { PackedFile, Shard } from '#core/storage/pack/pack.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { toShardBlob } from '#core/storage/pack/shard.ts'

/** A CAR begins with the length of its header, which for one root or none takes a single byte. */
function headerLength({ parts: [first] }: Shard): number {
  if (!(first instanceof Uint8Array) || first[0] === undefined) throw new RangeError('A shard has a header.')
  return 1 + first[0]
}

/** One archive of the whole file: the last shard's header, which names the root, then every shard's blocks. */
function toParts({ blob, pack: { shards } }: PackedFile): Blob[] {
  return [
    ...shards.slice(-1).map((last) => toShardBlob(blob, last).slice(0, headerLength(last))),
    ...shards.map((shard) => toShardBlob(blob, shard).slice(headerLength(shard))),
  ]
}

export function toCar(file: PackedFile): Blob {
  return new Blob(toParts(file))
}

export function measureCar({ pack: { shards } }: PackedFile): number {
  const unusedHeaders = shards.slice(0, -1).reduce((sum, shard) => sum + headerLength(shard), 0)
  return shards.reduce((sum, { size }) => sum + size, -unusedHeaders)
}

/** The root comes first in an archive and is known last, so a file of several shards is read a second time. */
export async function claimCar(file: PackedFile, onRead: (bytes: number) => void): Promise<BlobClaim> {
  const [only, second] = file.pack.shards
  if (only && !second) return { digest: only.digest, size: only.size }

  const size = measureCar(file)
  const hash = await createSha256(size)
  for (const part of toParts(file)) {
    hash.update(await readFile(part, part.size))
    onRead(part.size)
  }
  return { digest: await hash.digest(), size }
}
