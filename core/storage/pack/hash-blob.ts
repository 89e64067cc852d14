import type { Hex } from 'viem'
import { openReader } from './open-reader.ts'
import { shardBytes } from './sizes.ts'

/** The SHA-256 of a file of any size. */
export async function hashBlob(blob: Blob, onProgress?: (fraction: number) => void): Promise<Hex> {
  const reader = openReader(blob)
  let buffer = new ArrayBuffer(0)
  for (let start = 0; start < blob.size; start += shardBytes) {
    const length = Math.min(shardBytes, blob.size - start)
    buffer = (await reader.next(buffer.byteLength < length ? new ArrayBuffer(length) : buffer, length)).buffer
    onProgress?.((start + length) / blob.size)
  }
  return reader.digest()
}
