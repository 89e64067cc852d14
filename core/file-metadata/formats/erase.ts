import {
  type ByteReader,
  type Bytes,
  createByteReader,
  type MetadataBlock,
  type Span,
  toAscii,
} from './byte-reader.ts'
import { findGpsSpans } from './exif.ts'
import { type Chunk, type ChunkContent, writeChunk } from './png.ts'
import { findXmpGpsSpans } from './xmp.ts'

/** Replacement bytes for a span of a file. */
export type Patch = Span & { bytes: Bytes }

export function fill({ start, end }: Span, byte: number): Patch {
  return { start, end, bytes: new Uint8Array(end - start).fill(byte) }
}

/** The copy shares all unchanged bytes with `blob`, so it takes almost no memory. */
export function applyPatches(blob: Blob, patches: Patch[]): Blob {
  const parts: BlobPart[] = []
  let at = 0
  for (const { start, end, bytes } of patches.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    // Patches can overlap, since two searches can find the same bytes.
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

export async function eraseGps(reader: ByteReader, block: MetadataBlock): Promise<Patch[]> {
  if (block.kind === 'iptc') return []
  if (block.kind === 'xmp') return blankXmp(toAscii(await reader.readSpan(block)), block.start)
  return (await findGpsSpans(reader, block)).map((span) => fill(span, 0))
}

export const dropChunk = ({ start, end }: Chunk): Patch => ({ start, end, bytes: new Uint8Array() })

/** A chunk has a checksum and may be compressed, so it is rewritten and not patched. */
export async function eraseGpsInChunk({ start, end }: Chunk, content: ChunkContent): Promise<Patch[]> {
  if (content.kind === 'text') return []
  const blob = new Blob([content.bytes])
  const patches = await eraseGps(createByteReader(blob), { kind: content.kind, start: 0, end: blob.size })
  if (patches.length === 0) return []
  const bytes = new Uint8Array(await applyPatches(blob, patches).arrayBuffer())
  return [{ start, end, bytes: writeChunk({ ...content, bytes }) }]
}
