import { blockLength, createWriter, headerLength } from '@ipld/car/buffer-writer'
import type { CID } from 'multiformats/cid'
import { sha256Hex } from '#core/base/sha256.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Shard } from './pack.ts'
import { readFile } from './read-file.ts'
import type { Block } from './unixfs.ts'

/** A shard, and the position of each block in it. */
export type EncodedShard = { shard: Shard; slices: { cid: CID; offset: number; length: number }[] }

// @ipld/car has its own copy of multiformats, whose CID differs from ours in type alone.
type CarBlock = Parameters<typeof blockLength>[0]

/** The archive is built in `scratch`, if that is large enough, and is not kept. */
export async function encodeShard(
  content: Block[],
  root?: CID,
  scratch?: ArrayBuffer,
): Promise<EncodedShard> {
  const blocks = content as (Block & CarBlock)[]
  const roots = root ? [root as CarBlock['cid']] : []
  const size = blocks.reduce((sum, block) => sum + blockLength(block), headerLength({ roots }))
  const car = scratch && scratch.byteLength >= size ? new Uint8Array(scratch, 0, size) : new Uint8Array(size)
  const writer = createWriter(car.buffer, { roots, byteLength: size })
  let offset = headerLength({ roots })
  const placed = blocks.map((block) => {
    writer.write(block)
    offset += blockLength(block)
    return {
      cid: block.cid,
      start: block.start,
      offset: offset - block.bytes.length,
      length: block.bytes.length,
    }
  })
  writer.close()

  const parts: Shard['parts'] = []
  let copied = 0
  for (const { start, offset, length } of placed) {
    if (start === undefined) continue
    parts.push(car.slice(copied, offset), { start, end: start + length })
    copied = offset + length
  }
  parts.push(car.slice(copied))
  return { shard: { digest: await sha256Hex(car), size, parts }, slices: placed }
}

/** The shard as a Blob over the file itself, which the browser can send without loading it into memory. */
export function toShardBlob(file: Blob, { parts }: Shard): Blob {
  return new Blob(parts.map((part) => ('start' in part ? file.slice(part.start, part.end) : part)))
}

/** Rejects if this shard's part of the file has changed. */
export async function checkShard(file: Blob, shard: Shard): Promise<void> {
  const bytes = await readFile(toShardBlob(file, shard), shard.size)
  if ((await sha256Hex(bytes)) !== shard.digest) throw storageError('file-changed')
}
