export type MediaKind = 'image' | 'audio' | 'video' | 'document' | 'other'

export const unknownMediaType = 'application/octet-stream'

/** The bare `type/subtype` of a well-formed media type. */
export function parseMediaType(text: string): string | undefined {
  return /^([a-z]{1,20}\/[\w.+-]{1,100})\s*(;|$)/.exec(text.trim().toLowerCase())?.[1]
}

export function toMediaKind(mediaType: string | undefined): MediaKind {
  const [family] = mediaType?.split('/') ?? []
  if (family === 'image' || family === 'audio' || family === 'video') return family
  const isDocument = family === 'text' || /pdf|epub|rtf|msword|document/.test(mediaType ?? '')
  return isDocument ? 'document' : 'other'
}

const nouns: Record<MediaKind, string> = {
  image: 'image',
  audio: 'audio',
  video: 'video',
  document: 'document',
  other: 'file',
}

const formatNames: Record<string, string> = {
  'audio/mpeg': 'MP3',
  'video/quicktime': 'MOV',
  'text/plain': 'Text',
}

/** "PNG image", "PDF document", or just "File". */
export function describeMediaType(mediaType = unknownMediaType): string {
  const noun = nouns[toMediaKind(mediaType)]
  const format = formatNames[mediaType] ?? /\/(?:x-)?(\w{2,4})(?:\+|$)/.exec(mediaType)?.[1]?.toUpperCase()
  return format ? `${format} ${noun}` : noun.charAt(0).toUpperCase() + noun.slice(1)
}
