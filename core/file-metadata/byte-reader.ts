// EXIF libraries give values from a file that is held whole. Erasing a position needs to know where its bytes
// lie, and a large file must be read in part, so this folder walks the containers itself.

import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'

export type Bytes = Uint8Array<ArrayBuffer>

/** A file that is read in pieces. A piece is cut short at the end of the file. */
export type ByteReader = { size: number; read(start: number, length: number): Promise<Bytes> }

export type Span = { start: number; end: number }

/** Metadata in one of the standards. `gps` is a TIFF whose first directory is the position. */
export type Block = Span & { kind: 'exif' | 'gps' | 'xmp' | 'iptc' }

export const maxBlockBytes = 4 * 2 ** 20
const windowBytes = 65_536
/** Enough for any real file, and an end to one whose offsets lead all over it. */
const maxReads = 256

export function throwUnreadable(cause: unknown): never {
  throw new ProblemError(fileProblems.unreadable, { cause })
}

export function createByteReader(blob: Blob, mostReads = maxReads): ByteReader {
  let held = { start: 0, bytes: new Uint8Array() }
  let reads = 0
  return {
    size: blob.size,
    async read(start, length) {
      const end = Math.min(start + Math.min(length, maxBlockBytes), blob.size)
      if (start < 0 || end <= start) return new Uint8Array()
      if (start < held.start || end > held.start + held.bytes.length) {
        if (++reads > mostReads) throw new RangeError('The metadata is scattered too widely.')
        const piece = blob.slice(start, Math.max(end, start + windowBytes))
        held = { start, bytes: new Uint8Array(await piece.arrayBuffer().catch(throwUnreadable)) }
      }
      return held.bytes.subarray(start - held.start, end - held.start)
    },
  }
}

export const readSpan = (reader: ByteReader, { start, end }: Span): Promise<Bytes> =>
  reader.read(start, end - start)

/** Its getters throw a RangeError past the end, which is how a damaged structure shows. */
export const toView = (bytes: Bytes): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

const singleByte = new TextDecoder('windows-1252')
const utf8 = new TextDecoder('utf-8', { fatal: true })

/** One character for each byte, so that a match's index is its offset. */
export const toAscii = (bytes: Bytes): string => singleByte.decode(bytes)

/** Fields that are declared ASCII or Latin-1 hold UTF-8 as often as not, and Latin text is hardly ever valid UTF-8. */
export function decodeText(bytes: Bytes): string {
  try {
    return utf8.decode(bytes)
  } catch {
    return singleByte.decode(bytes)
  }
}

/** For a `catch`: damaged metadata is passed over, and a file that cannot be read is not. */
export function ignoreParseError(error: unknown): undefined {
  if (error instanceof ProblemError) throw error
}
