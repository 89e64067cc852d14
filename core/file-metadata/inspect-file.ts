import type { AiNote } from './ai-note.ts'
import { chooseDetails, type EmbeddedDetails, type RawDetails } from './choose-details.ts'
import { createByteReader, throwUnreadable } from './formats/byte-reader.ts'

/** Plain JSON, within the default limits. */
export type FileMetadata = {
  mediaType: string
  embedded: EmbeddedDetails
  hasLocation: boolean
  aiNote?: AiNote
}

async function readTags(file: File, mediaType: string): Promise<RawDetails[]> {
  // Tags are optional, so a file is still accepted if their reader fails to load.
  const reader = await import('./formats/read-audio.ts').catch(() => undefined)
  return reader ? [await reader.readAudio(file, mediaType)] : []
}

/** Reads only headers and metadata. Ignores damaged metadata, and rejects only if the file cannot be read. */
export async function inspectFile(file: File): Promise<FileMetadata> {
  // A deleted file can report a size of 0.
  if (file.size === 0) await file.arrayBuffer().catch(throwUnreadable)
  const reader = createByteReader(file)
  const [head, { detectType, toRawType }, { readImage }] = await Promise.all([
    reader.read(0, 65_536),
    import('./formats/detect-type.ts'),
    import('./formats/read-image.ts'),
  ])
  const mediaType = await detectType(head, file)
  if (!mediaType.startsWith('image/')) {
    const details = mediaType.startsWith('audio/') ? await readTags(file, mediaType) : []
    return { mediaType, embedded: chooseDetails(details), hasLocation: false }
  }
  const { details, hasLocation, aiNote, rawMaker } = await readImage(reader)
  return {
    mediaType: mediaType === 'image/tiff' && rawMaker !== undefined ? toRawType(rawMaker) : mediaType,
    embedded: chooseDetails(details),
    hasLocation,
    ...(aiNote && { aiNote }),
  }
}
