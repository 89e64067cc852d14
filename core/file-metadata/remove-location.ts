import { toMediaFamily } from '#core/base/media-type.ts'
import {
  applyPatches,
  blankXmp,
  dropChunk,
  eraseGps,
  eraseGpsInNote,
  fill,
  type Patch,
  walkNotes,
} from './formats/erase.ts'
import { findBlocks } from './formats/find-blocks.ts'
import { isPng } from './formats/png.ts'
import { gpsKeyword, readPicture } from './formats/read-picture.ts'
import { openSource, passOverDamage, type Source, toAscii, toView } from './formats/source.ts'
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

async function* readPieces(source: Source): AsyncGenerator<[text: string, offset: number]> {
  for (let at = 0; at < source.size; at += pieceBytes)
    yield [toAscii(await source.read(at, pieceBytes + overlapBytes)), at]
}

/** Makers tuck previews and films into a file in ways of their own, so every byte is searched for them. */
async function eraseStowaways(source: Source): Promise<Patch[]> {
  const patches: Patch[] = []
  for await (const [text, offset] of readPieces(source)) {
    if (mentionsGps.test(text)) patches.push(...blankXmp(text, offset))
    for (const { index, 0: found } of text.matchAll(stowaway)) {
      const at = offset + index
      const isFilm = found.startsWith('©')
      const length = toView(await source.read(at + (isFilm ? 4 : 2), 2)).getUint16(0)
      if (!isFilm)
        patches.push(...(await eraseGps(source, { kind: 'exif', start: at + 10, end: at + 2 + length })))
      else if (length <= 64) patches.push(fill({ start: at + 8, end: at + 8 + length }, 0))
    }
  }
  return patches
}

async function findPatches(source: Source): Promise<Patch[]> {
  const patches: Patch[] = []
  if (await isPng(source)) {
    for await (const [chunk, note] of walkNotes(source))
      patches.push(
        ...(gpsKeyword.test(note.keyword) ? [dropChunk(chunk)] : await eraseGpsInNote(chunk, note)),
      )
    return patches
  }
  for await (const block of findBlocks(source)) patches.push(...(await eraseGps(source, block)))
  return [...patches, ...(await eraseStowaways(source))]
}

async function isClean(copy: Source, original: Source): Promise<boolean> {
  const [before, after] = [await readPicture(original), await readPicture(copy)]
  if (after.hasLocation || JSON.stringify(after.words) !== JSON.stringify(before.words)) return false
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
  const open = (each: Blob): Source => openSource(each, Number.POSITIVE_INFINITY)
  try {
    const copy = applyPatches(blob, await findPatches(open(blob)))
    return (await isClean(open(copy), open(blob))) ? copy : undefined
  } catch (error) {
    return passOverDamage(error)
  }
}
