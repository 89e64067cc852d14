import { createHash } from 'node:crypto'
import { open, rm, stat } from 'node:fs/promises'
import { now } from '#core/base/time.ts'
import { type Disk, ignore, openTable } from './disk.ts'

/** A blob's name is its SHA-256 in hex. */
export type BlobName = { name: string; size: number }

export type Blobs = {
  /** Allows one blob of exactly this size to be written. Returns the deadline, in Unix seconds. */
  allocate(blob: BlobName): Promise<number>
  isAllocated(blob: BlobName): Promise<boolean>
  /** Rejects with `WrongBodyError`, and keeps nothing, unless the body has the blob's length and digest. */
  write(blob: BlobName, body: AsyncIterable<Uint8Array>): Promise<void>
  sizeOf(name: string): Promise<number | undefined>
  read(name: string, offset: number, length: number): Promise<Uint8Array<ArrayBuffer> | undefined>
  delete(blob: BlobName): Promise<void>
}

export class WrongBodyError extends Error {
  override readonly name = 'WrongBodyError'
}

const allocationSeconds = 60 * 60

export function nameOf(multihash: { digest: Uint8Array }): string {
  return Buffer.from(multihash.digest).toString('hex')
}

export function openBlobs(disk: Disk): Blobs {
  const allocations = openTable<{ expires: number }>(disk, 'allocations')
  // The size is part of the key: otherwise a false size would replace the true one.
  const keyOf = ({ name, size }: BlobName): string => `${name}-${size}`

  return {
    async allocate(blob) {
      const expires = now() + allocationSeconds
      await allocations.put(keyOf(blob), { expires })
      return expires
    },
    async isAllocated(blob) {
      const allocation = await allocations.get(keyOf(blob))
      return allocation !== undefined && allocation.expires > Date.now() / 1000
    },
    write: (blob, body) => disk.write('blobs', blob.name, verifyBody(blob, body)),
    async sizeOf(name) {
      return (await stat(disk.path('blobs', name)).catch(ignore('ENOENT')))?.size
    },
    async read(name, offset, length) {
      const file = await open(disk.path('blobs', name)).catch(ignore('ENOENT'))
      if (!file) return undefined
      try {
        const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, offset)
        return buffer.subarray(0, bytesRead)
      } finally {
        await file.close()
      }
    },
    async delete(blob) {
      await allocations.delete(keyOf(blob))
      await rm(disk.path('blobs', blob.name), { force: true })
    },
  }
}

async function* verifyBody(blob: BlobName, body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256')
  let received = 0
  for await (const chunk of body) {
    received += chunk.length
    if (received > blob.size) throw new WrongBodyError('The body is longer than the allocation.')
    hash.update(chunk)
    yield chunk
  }
  if (received < blob.size) throw new WrongBodyError('The body is shorter than the allocation.')
  if (hash.digest('hex') !== blob.name) throw new WrongBodyError('The body has another digest.')
}
