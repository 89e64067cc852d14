import { toMediaFamily } from '#core/base/media-type.ts'
import {
  type ByteReader,
  createByteReader,
  ignoreParseError,
  toAscii,
  toView,
} from './formats/byte-reader.ts'
import {
  applyPatches,
  blankXmp,
  dropChunk,
  eraseGps,
  eraseGpsInChunk,
  fill,
  type Patch,
} from './formats/erase.ts'
import { findBlocks } from './formats/find-blocks.ts'
import { isPng, walkMetadataChunks } from './formats/png.ts'
import { gpsKeyword, readImage } from './formats/read-image.ts'
import { hasXmpLocation } from './formats/xmp.ts'

const supportedTypes = /^image\/(jpeg|a?png|webp|tiff|hei[cf]|avif|vnd\.adobe\.photoshop)$/
const pieceBytes = 256 * 1024
/** Longer than anything that is searched for. */
const overlapBytes = 1024

/** The start of a JPEG's EXIF segment, or of the location in a motion photo's video. */
const embeddedMetadata = /ÿá..Exif\0.(?:II\*\0|MM\0\*)|©xyz.{4}[+-]\d\d/gs
const mentionsGps = /GPS|Latitude|Longt?itude/i
/** Locations that cannot be erased: in signed Content Credentials, or in an Apple video. */
const unerasableLocation = /GPS(Latitude|Longitude)(?!Ref)|quicktime\.location\.ISO6709/

async function* readPieces(reader: ByteReader): AsyncGenerator<[text: string, offset: number]> {
  for (let at = 0; at < reader.size; at += pieceBytes)
    yield [toAscii(await reader.read(at, pieceBytes + overlapBytes)), at]
}

/** Each camera maker embeds previews and videos in its own way, so the whole file is searched. */
async function eraseInEmbeddedMedia(reader: ByteReader): Promise<Patch[]> {
  const patches: Patch[] = []
  for await (const [text, offset] of readPieces(reader)) {
    if (mentionsGps.test(text)) patches.push(...blankXmp(text, offset))
    for (const { index, 0: found } of text.matchAll(embeddedMetadata)) {
      const at = offset + index
      const isVideo = found.startsWith('©')
      const length = toView(await reader.read(at + (isVideo ? 4 : 2), 2)).getUint16(0)
      if (!isVideo)
        patches.push(...(await eraseGps(reader, { kind: 'exif', start: at + 10, end: at + 2 + length })))
      else if (length <= 64) patches.push(fill({ start: at + 8, end: at + 8 + length }, 0))
    }
  }
  return patches
}

async function findPatches(reader: ByteReader): Promise<Patch[]> {
  const patches: Patch[] = []
  if (await isPng(reader)) {
    for await (const [chunk, content] of walkMetadataChunks(reader)) {
      if (gpsKeyword.test(content.keyword)) patches.push(dropChunk(chunk))
      else patches.push(...(await eraseGpsInChunk(chunk, content)))
    }
    return patches
  }
  for await (const block of findBlocks(reader)) patches.push(...(await eraseGps(reader, block)))
  return [...patches, ...(await eraseInEmbeddedMedia(reader))]
}

async function isClean(copy: ByteReader, original: ByteReader): Promise<boolean> {
  const [before, after] = [await readImage(original), await readImage(copy)]
  if (after.hasLocation || JSON.stringify(after.details) !== JSON.stringify(before.details)) return false
  for await (const [text] of readPieces(copy)) {
    if (unerasableLocation.test(text) || (mentionsGps.test(text) && hasXmpLocation(text))) return false
  }
  return (await findPatches(copy)).length === 0
}

/**
 * Returns a copy with the GPS location overwritten in EXIF and XMP, also in embedded images. No other byte
 * changes. The copy is read again, and the result is undefined if it still has a location.
 */
export async function removeLocation(blob: Blob, mediaType: string): Promise<Blob | undefined> {
  if (!supportedTypes.test(mediaType) && toMediaFamily(mediaType) !== 'raw') return undefined
  const open = (each: Blob): ByteReader => createByteReader(each, Number.POSITIVE_INFINITY)
  try {
    const copy = applyPatches(blob, await findPatches(open(blob)))
    return (await isClean(open(copy), open(blob))) ? copy : undefined
  } catch (error) {
    return ignoreParseError(error)
  }
}
