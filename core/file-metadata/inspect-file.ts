import type { AiNote } from './ai-note.ts'
import { createByteReader, throwUnreadable } from './byte-reader.ts'
import type { EmbeddedDetails } from './choose-details.ts'
import { chooseDetails, type RawDetails } from './choose-details.ts'

/** What a file says of itself. Plain JSON, and within the default limits. */
export type FileMetadata = {
  mediaType: string
  embedded: EmbeddedDetails
  hasLocation: boolean
  aiNote?: AiNote
}

async function readTags(file: File, mediaType: string): Promise<RawDetails[]> {
  // Tags are a convenience, and not worth refusing a file for if their reader does not load.
  const reader = await import('./formats/read-audio.ts').catch(() => undefined)
  return reader ? [await reader.readAudio(file, mediaType)] : []
}

/** Reads only headers and metadata. Damage in them is passed over: it rejects only if the file cannot be read. */
export async function inspectFile(file: File): Promise<FileMetadata> {
  // A file that has vanished can claim to be empty.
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
