import type { AiNote } from './ai-note.ts'
import type { EmbeddedDetails } from './choose-details.ts'
import { chooseDetails, type Words } from './choose-details.ts'
import { openSource, refuse } from './formats/source.ts'

/** What a file says of itself. Plain JSON, and within the default limits. */
export type Findings = {
  mediaType: string
  embedded: EmbeddedDetails
  hasLocation: boolean
  aiNote?: AiNote
}

async function readTags(file: File, mediaType: string): Promise<Words[]> {
  // Tags are a convenience, and not worth refusing a file for if their reader does not load.
  const reader = await import('./formats/read-audio.ts').catch(() => undefined)
  return reader ? [await reader.readAudio(file, mediaType)] : []
}

/** Reads only headers and metadata. Damage in them is passed over: it rejects only if the file cannot be read. */
export async function inspectFile(file: File): Promise<Findings> {
  // A file that has vanished can claim to be empty.
  if (file.size === 0) await file.arrayBuffer().catch(refuse)
  const source = openSource(file)
  const [head, { detectType, toRawType }, { readPicture }] = await Promise.all([
    source.read(0, 65_536),
    import('./formats/detect-type.ts'),
    import('./formats/read-picture.ts'),
  ])
  const mediaType = await detectType(head, file)
  if (!mediaType.startsWith('image/')) {
    const words = mediaType.startsWith('audio/') ? await readTags(file, mediaType) : []
    return { mediaType, embedded: chooseDetails(words), hasLocation: false }
  }
  const { words, hasLocation, aiNote, rawMaker } = await readPicture(source)
  return {
    mediaType: mediaType === 'image/tiff' && rawMaker !== undefined ? toRawType(rawMaker) : mediaType,
    embedded: chooseDetails(words),
    hasLocation,
    ...(aiNote && { aiNote }),
  }
}
