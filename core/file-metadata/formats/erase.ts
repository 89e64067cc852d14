import {
  type Block,
  type ByteReader,
  type Bytes,
  createByteReader,
  readSpan,
  type Span,
  toAscii,
} from '#core/file-metadata/byte-reader.ts'
import { findGpsSpans } from './exif.ts'
import {
  type Chunk,
  type MetadataChunk,
  metadataTypes,
  readChunk,
  walkChunks,
  writeMetadataChunk,
} from './png.ts'
import { findXmpGpsSpans } from './xmp.ts'

/** Other bytes for a span of a file. */
export type Patch = Span & { bytes: Bytes }

export function fill({ start, end }: Span, byte: number): Patch {
  return { start, end, bytes: new Uint8Array(end - start).fill(byte) }
}

/** A copy that shares every other byte with `blob`, and so takes next to no memory. */
export function applyPatches(blob: Blob, patches: Patch[]): Blob {
  const parts: BlobPart[] = []
  let at = 0
  for (const { start, end, bytes } of patches.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    // The same bytes can be found in two ways.
    if (end <= at) continue
    parts.push(blob.slice(at, Math.max(at, start)), bytes.subarray(Math.max(at - start, 0)))
    at = end
  }
  return new Blob([...parts, blob.slice(at)])
}

export function blankXmp(text: string, offset: number): Patch[] {
  return findXmpGpsSpans(text).map(({ start, end }) =>
    fill({ start: offset + start, end: offset + end }, 0x20),
  )
}

export async function eraseGps(reader: ByteReader, block: Block): Promise<Patch[]> {
  if (block.kind === 'iptc') return []
  if (block.kind === 'xmp') return blankXmp(toAscii(await readSpan(reader, block)), block.start)
  return (await findGpsSpans(reader, block)).map((span) => fill(span, 0))
}

/** Every metadata chunk of a PNG, wherever it lies. Throws unless the file is whole. */
export async function* walkMetadataChunks(reader: ByteReader): AsyncGenerator<[Chunk, MetadataChunk]> {
  for await (const chunk of walkChunks(reader)) {
    if (metadataTypes.test(chunk.type)) yield [chunk, await readChunk(reader, chunk)]
    if (chunk.type === 'IEND') return
  }
  throw new RangeError('The PNG is cut short.')
}

export const dropChunk = ({ start, end }: Chunk): Patch => ({ start, end, bytes: new Uint8Array() })

/** A chunk has a checksum and may be compressed, so it is written anew. */
export async function eraseGpsInChunk({ start, end }: Chunk, note: MetadataChunk): Promise<Patch[]> {
  if (note.kind === 'text') return []
  const blob = new Blob([note.bytes])
  const patches = await eraseGps(createByteReader(blob), { kind: note.kind, start: 0, end: blob.size })
  if (patches.length === 0) return []
  const bytes = new Uint8Array(await applyPatches(blob, patches).arrayBuffer())
  return [{ start, end, bytes: writeMetadataChunk({ ...note, bytes }) }]
}
