import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'

export type Bytes = Uint8Array<ArrayBuffer>

/** Reads a file in parts. A read past the end of the file returns fewer bytes. */
export type ByteReader = {
  size: number
  read(start: number, length: number): Promise<Bytes>
  readSpan(span: Span): Promise<Bytes>
}

export type Span = { start: number; end: number }

/** A span of metadata. `gps` is a TIFF whose first directory is the GPS directory. */
export type MetadataBlock = Span & { kind: 'exif' | 'gps' | 'xmp' | 'iptc' }

export const maxBlockBytes = 4 * 2 ** 20
const windowBytes = 65_536
/** Enough for any real file. Stops a damaged one whose offsets point all over it. */
const maxReads = 256

export function throwUnreadable(cause: unknown): never {
  throw new ProblemError(fileProblems.unreadable, { cause })
}

export function createByteReader(blob: Blob, readLimit = maxReads): ByteReader {
  let buffer = { start: 0, bytes: new Uint8Array() }
  let reads = 0
  async function read(start: number, length: number): Promise<Bytes> {
    const end = Math.min(start + Math.min(length, maxBlockBytes), blob.size)
    if (start < 0 || end <= start) return new Uint8Array()
    if (start < buffer.start || end > buffer.start + buffer.bytes.length) {
      if (++reads > readLimit) throw new RangeError('The metadata needs too many reads.')
      const piece = blob.slice(start, Math.max(end, start + windowBytes))
      buffer = { start, bytes: new Uint8Array(await piece.arrayBuffer().catch(throwUnreadable)) }
    }
    return buffer.bytes.subarray(start - buffer.start, end - buffer.start)
  }
  return { size: blob.size, read, readSpan: ({ start, end }) => read(start, end - start) }
}

/** Its getters throw a RangeError past the end, which is how damage is detected. */
export const toView = (bytes: Bytes): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

const singleByte = new TextDecoder('windows-1252')
const utf8 = new TextDecoder('utf-8', { fatal: true })

/** One character for each byte, so that a match's index is its offset. */
export const toAscii = (bytes: Bytes): string => singleByte.decode(bytes)

/** Fields declared as ASCII or Latin-1 often hold UTF-8. Latin-1 text is almost never valid UTF-8. */
export function decodeText(bytes: Bytes): string {
  try {
    return utf8.decode(bytes)
  } catch {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no € and no curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true })
  }
}

/** For a `catch`: ignores damaged metadata, but rethrows if the file itself cannot be read. */
export function ignoreParseError(error: unknown): undefined {
  if (error instanceof ProblemError) throw error
}
