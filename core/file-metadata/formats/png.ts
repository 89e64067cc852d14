import { bytesToHex, concatBytes, hexToBytes, numberToBytes, stringToBytes } from 'viem'
import { type ByteReader, type Bytes, maxBlockBytes, type Span, toAscii, toView } from './byte-reader.ts'

/** The span includes its length, type and checksum. */
export type Chunk = Span & { type: string }

/** The decompressed content of a metadata chunk. `keyword` is blank for an `eXIf` chunk. */
export type ChunkContent = { keyword: string; kind: 'exif' | 'xmp' | 'text'; bytes: Bytes }

const metadataTypes = /tEXt|zTXt|iTXt|eXIf/
const xmpKeyword = 'XML:com.adobe.xmp'
const tailBytes = 256 * 1024

export async function isPng(reader: ByteReader): Promise<boolean> {
  return toAscii(await reader.read(1, 3)) === 'PNG'
}

async function* walkChunks(reader: ByteReader, from = 8): AsyncGenerator<Chunk> {
  for (let start = from; start + 12 <= reader.size; ) {
    const head = await reader.read(start, 8)
    const chunk = { type: toAscii(head.subarray(4)), start, end: start + 12 + toView(head).getUint32(0) }
    if (!/^[a-z]{4}$/i.test(chunk.type) || chunk.end > reader.size) return
    yield chunk
    if (chunk.type === 'IEND') return
    start = chunk.end
  }
}

/** Every metadata chunk of a PNG, also between pixel chunks. Throws if the file is truncated. */
export async function* walkMetadataChunks(reader: ByteReader): AsyncGenerator<[Chunk, ChunkContent]> {
  for await (const chunk of walkChunks(reader)) {
    if (metadataTypes.test(chunk.type)) yield [chunk, await readChunk(reader, chunk)]
    if (chunk.type === 'IEND') return
  }
  throw new RangeError('The PNG is cut short.')
}

/** Looks only before and after the pixels. Walking thousands of pixel chunks would read the whole file. */
export async function* findMetadataChunks(reader: ByteReader): AsyncGenerator<Chunk> {
  let pixelsEnd = reader.size
  let count = 0
  for await (const chunk of walkChunks(reader)) {
    if (metadataTypes.test(chunk.type)) yield chunk
    pixelsEnd = chunk.end
    if (chunk.type === 'IDAT' || ++count > 1024) break
  }
  const from = Math.max(pixelsEnd, reader.size - tailBytes)
  const tail = toAscii(await reader.read(from, tailBytes))
  for (const { index } of tail.matchAll(new RegExp(metadataTypes, 'g'))) {
    // Compressed pixels can contain a chunk type by chance, but almost never after a valid length.
    const { value } = await walkChunks(reader, from + index - 4).next()
    if (value) yield value
  }
}

async function inflate(bytes: Bytes): Promise<Bytes> {
  const parts: Bytes[] = []
  let size = 0
  // In small pieces, because each piece is fully inflated before its size can be checked.
  let at = 0
  const pieces = new ReadableStream<Bytes>({
    pull(controller): void {
      if (at >= bytes.length) controller.close()
      else controller.enqueue(bytes.slice(at, at + 4096))
      at += 4096
    },
  })
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader()
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length
    if (size > maxBlockBytes) {
      await reader.cancel()
      throw new RangeError('The text is too long.')
    }
    parts.push(part.value)
  }
  return concatBytes(parts) as Bytes
}

export async function readChunk(reader: ByteReader, { type, start, end }: Chunk): Promise<ChunkContent> {
  if (end - start > maxBlockBytes) throw new RangeError('The chunk is too long.')
  const data = await reader.readSpan({ start: start + 8, end: end - 4 })
  if (type === 'eXIf') return { keyword: '', kind: 'exif', bytes: data }

  const after = (at: number): number => data.indexOf(0, at) + 1
  const keywordEnd = after(0)
  const keyword = toAscii(data.subarray(0, Math.min(keywordEnd - 1, 79)))
  // iTXt has two flags, a language and a translated keyword.
  const textAt = type === 'iTXt' ? after(after(keywordEnd + 2)) : keywordEnd + Number(type === 'zTXt')
  const isCompressed = type === 'zTXt' || (type === 'iTXt' && data[keywordEnd] === 1)
  const bytes = isCompressed ? await inflate(data.subarray(textAt)) : data.subarray(textAt)

  // ImageMagick and GIMP write a name, a length and then hexadecimal.
  const profile = /^Raw profile type (exif|app1|xmp)$/i.exec(keyword)?.[1]
  if (!profile) return { keyword, kind: keyword === xmpKeyword ? 'xmp' : 'text', bytes }
  const digits = toAscii(bytes).trimStart().split('\n').slice(2).join('').trim()
  const decoded = hexToBytes(`0x${digits}`) as Bytes
  const isExif = /^(Exif|II|MM)/.test(toAscii(decoded.subarray(0, 4)))
  return { keyword, kind: isExif ? 'exif' : 'xmp', bytes: decoded }
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}

function encodeChunk(type: string, ...data: Uint8Array[]): Bytes {
  const body = concatBytes([stringToBytes(type), ...data])
  const number = (value: number): Uint8Array => numberToBytes(value, { size: 4 })
  return concatBytes([number(body.length - 4), body, number(crc32(body))]) as Bytes
}

/** Writes EXIF or XMP under its original keyword. Never compressed, since browsers compress differently. */
export function writeChunk({ keyword, kind, bytes }: ChunkContent): Bytes {
  if (!keyword) return encodeChunk('eXIf', bytes)
  if (keyword === xmpKeyword) return encodeChunk('iTXt', stringToBytes(`${keyword}\0\0\0\0\0`), bytes)
  const digits = bytesToHex(bytes).slice(2)
  const header = `${keyword}\0\n${kind}\n${`${bytes.length}`.padStart(8)}\n`
  return encodeChunk('tEXt', stringToBytes(header + digits.replace(/.{1,72}/g, '$&\n')))
}
