import { toMediaFamily } from '#core/base/media-type.ts'
import { type ByteReader, createByteReader, ignoreParseError, toAscii, toView } from './byte-reader.ts'
import {
  applyPatches,
  blankXmp,
  dropChunk,
  eraseGps,
  eraseGpsInChunk,
  fill,
  type Patch,
  walkMetadataChunks,
} from './formats/erase.ts'
import { findBlocks } from './formats/find-blocks.ts'
import { isPng } from './formats/png.ts'
import { gpsKeyword, readImage } from './formats/read-image.ts'
import { holdsXmpPosition } from './formats/xmp.ts'

const walked = /^image\/(jpeg|a?png|webp|tiff|hei[cf]|avif|vnd\.adobe\.photoshop)$/
const pieceBytes = 256 * 1024
/** Longer than anything that is searched for. */
const overlapBytes = 1024

/** The start of a JPEG's EXIF segment, or of the position in a motion photo's film. */
const stowaway = /ÿá..Exif\0.(?:II\*\0|MM\0\*)|©xyz.{4}[+-]\d\d/gs
const mentionsGps = /GPS|Latitude|Longt?itude/i
/** Positions in forms that are not erased: in signed Content Credentials, or in an Apple film. */
const leftover = /GPS(Latitude|Longitude)(?!Ref)|quicktime\.location\.ISO6709/

async function* readPieces(reader: ByteReader): AsyncGenerator<[text: string, offset: number]> {
  for (let at = 0; at < reader.size; at += pieceBytes)
    yield [toAscii(await reader.read(at, pieceBytes + overlapBytes)), at]
}

/** Makers tuck previews and films into a file in ways of their own, so every byte is searched for them. */
async function eraseStowaways(reader: ByteReader): Promise<Patch[]> {
  const patches: Patch[] = []
  for await (const [text, offset] of readPieces(reader)) {
    if (mentionsGps.test(text)) patches.push(...blankXmp(text, offset))
    for (const { index, 0: found } of text.matchAll(stowaway)) {
      const at = offset + index
      const isFilm = found.startsWith('©')
      const length = toView(await reader.read(at + (isFilm ? 4 : 2), 2)).getUint16(0)
      if (!isFilm)
        patches.push(...(await eraseGps(reader, { kind: 'exif', start: at + 10, end: at + 2 + length })))
      else if (length <= 64) patches.push(fill({ start: at + 8, end: at + 8 + length }, 0))
    }
  }
  return patches
}

async function findPatches(reader: ByteReader): Promise<Patch[]> {
  const patches: Patch[] = []
  if (await isPng(reader)) {
    for await (const [chunk, note] of walkMetadataChunks(reader))
      patches.push(
        ...(gpsKeyword.test(note.keyword) ? [dropChunk(chunk)] : await eraseGpsInChunk(chunk, note)),
      )
    return patches
  }
  for await (const block of findBlocks(reader)) patches.push(...(await eraseGps(reader, block)))
  return [...patches, ...(await eraseStowaways(reader))]
}

async function isClean(copy: ByteReader, original: ByteReader): Promise<boolean> {
  const [before, after] = [await readImage(original), await readImage(copy)]
  if (after.hasLocation || JSON.stringify(after.details) !== JSON.stringify(before.details)) return false
  for await (const [text] of readPieces(copy)) {
    if (leftover.test(text) || (mentionsGps.test(text) && holdsXmpPosition(text))) return false
  }
  return (await findPatches(copy)).length === 0
}

/**
 * A copy whose GPS position is overwritten in EXIF and XMP, in any pictures inside it too. Nothing else changes,
 * and the same file always gives the same bytes. Undefined unless the copy, read again, proves clean.
 */
export async function removeLocation(blob: Blob, mediaType: string): Promise<Blob | undefined> {
  if (!walked.test(mediaType) && toMediaFamily(mediaType) !== 'raw') return undefined
  const open = (each: Blob): ByteReader => createByteReader(each, Number.POSITIVE_INFINITY)
  try {
    const copy = applyPatches(blob, await findPatches(open(blob)))
    return (await isClean(open(copy), open(blob))) ? copy : undefined
  } catch (error) {
    return ignoreParseError(error)
  }
}
