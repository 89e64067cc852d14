import { createByteReader, ignoreParseError, toAscii } from './byte-reader.ts'
import { applyPatches, dropChunk, type Patch, walkMetadataChunks } from './formats/erase.ts'
import { isPng } from './formats/png.ts'
import { readImage } from './formats/read-image.ts'

/** Generators choose their own keywords, and repeat the prompt in XMP, so it is what stays that is listed. */
const credits = ['Author', 'Copyright']

/**
 * A copy of a PNG with no text but its credits. EXIF stays, for the rotation. Undefined if the prompt can
 * still be found, or if the generator is one that writes it into the pixels as well.
 */
export async function removeParameters(blob: Blob): Promise<Blob | undefined> {
  try {
    const reader = createByteReader(blob, Number.POSITIVE_INFINITY)
    if (!(await isPng(reader))) return undefined
    const opening = (await readImage(reader)).aiNote?.prompt.slice(0, 40)
    const patches: Patch[] = []
    for await (const [chunk, { kind, keyword, bytes }] of walkMetadataChunks(reader)) {
      if (keyword === 'Software' && toAscii(bytes) === 'NovelAI') return undefined
      if (kind !== 'exif' && !credits.includes(keyword)) patches.push(dropChunk(chunk))
      // EXIF's comment is often UTF-16.
      else if (opening && toAscii(bytes).replaceAll('\0', '').includes(opening)) return undefined
    }
    return applyPatches(blob, patches)
  } catch (error) {
    return ignoreParseError(error)
  }
}
