import pLimit from 'p-limit'
import type { Hex } from 'viem'
import { createSha256 } from '#core/base/sha256.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { shardBytes } from './pack.ts'
import { checkReadable, readFile } from './read-file.ts'

type Bytes = Uint8Array<ArrayBuffer>

/** Reads a file from start to end, and hashes it on the way. Calls run in order. */
export type HashingReader = {
  /** Takes ownership of `buffer`, and returns it filled with the next `length` bytes. */
  next(buffer: ArrayBuffer, length: number): Promise<Bytes>
  digest(): Promise<Hex>
}

/** In Chromium, about one stream in 150 never answers a read. Plain reads then take over. */
const stall = { ms: 1000, signal: undefined, timeout: () => new Error('The stream has stalled.') }

/** Filling new memory can cost as much as hashing it, so buffers are reused where the browser allows. */
function openStream(file: Blob): ReadableStreamBYOBReader | undefined {
  if (file.size <= shardBytes) return undefined
  try {
    return file.stream().getReader({ mode: 'byob' })
  } catch {
    return undefined
  }
}

async function fill(stream: ReadableStreamBYOBReader, buffer: ArrayBuffer, length: number): Promise<Bytes> {
  let filled = new Uint8Array(buffer, 0, 0)
  while (filled.length < length) {
    const at = filled.length
    const reading = stream.read(new Uint8Array(filled.buffer, at, length - at))
    const { value, done } = await withTimeout(stall, () => reading)
    if (done) throw new RangeError('The file ended early.')
    filled = new Uint8Array(value.buffer, 0, at + value.length)
  }
  return filled
}

export function openReader(file: Blob): HashingReader {
  const hash = createSha256(file.size)
  const queue = pLimit(1)
  let stream = openStream(file)
  let start = 0

  async function read(buffer: ArrayBuffer, length: number): Promise<Bytes> {
    const streamed = stream && (await fill(stream, buffer, length).catch(() => undefined))
    if (streamed) return streamed
    // A stream does not say why it has failed. A plain read does.
    stream?.cancel().catch(() => {})
    stream = undefined
    // A deleted file can report size 0, and reading an empty slice of it would not fail.
    return readFile(file.size === 0 ? file : file.slice(start, start + length), length)
  }

  return {
    next: (buffer, length) =>
      queue(async () => {
        const bytes = await read(buffer, length)
        start += length
        ;(await hash).update(bytes)
        return bytes
      }),
    digest: () =>
      queue(async () => {
        await stream?.cancel()
        // A stream does not notice that the file has changed.
        await checkReadable(file)
        return (await hash).digest()
      }),
  }
}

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
