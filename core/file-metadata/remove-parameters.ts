import { createByteReader, ignoreParseError, toAscii } from './formats/byte-reader.ts'
import { applyPatches, dropChunk, type Patch } from './formats/erase.ts'
import { isPng, walkMetadataChunks } from './formats/png.ts'
import { readImage } from './formats/read-image.ts'

/** An allowlist, because generators choose their own keywords and repeat the prompt in XMP. */
const keptKeywords = ['Author', 'Copyright']

/**
 * Returns a copy of a PNG with no text except its credits. EXIF stays, for the rotation. Undefined if the
 * prompt can still be found, or if the generator also hides it in the pixels.
 */
export async function removeParameters(blob: Blob): Promise<Blob | undefined> {
  try {
    const reader = createByteReader(blob, Number.POSITIVE_INFINITY)
    if (!(await isPng(reader))) return undefined
    const promptStart = (await readImage(reader)).aiNote?.prompt.slice(0, 40)
    const patches: Patch[] = []
    for await (const [chunk, { kind, keyword, bytes }] of walkMetadataChunks(reader)) {
      if (keyword === 'Software' && toAscii(bytes) === 'NovelAI') return undefined
      if (kind !== 'exif' && !keptKeywords.includes(keyword)) patches.push(dropChunk(chunk))
      // EXIF's comment is often UTF-16.
      else if (promptStart && toAscii(bytes).replaceAll('\0', '').includes(promptStart)) return undefined
    }
    return applyPatches(blob, patches)
  } catch (error) {
    return ignoreParseError(error)
  }
}
