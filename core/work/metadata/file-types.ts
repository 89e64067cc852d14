import { tidyLine } from '#core/base/text.ts'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'

/**
 * What creators publish, by the extension that they know it by. The IANA-derived lists would name an MP3 `.mpga`
 * and a QuickTime film `.qt`. The first type of a row is the proper one; the rest are met in the wild.
 */
const types: Record<string, string[]> = {
  jpg: ['image/jpeg', 'image/jpg'],
  jpeg: ['image/jpeg'],
  png: ['image/png', 'image/apng'],
  gif: ['image/gif'],
  webp: ['image/webp'],
  avif: ['image/avif'],
  heic: ['image/heic', 'image/heif'],
  jxl: ['image/jxl'],
  bmp: ['image/bmp'],
  tiff: ['image/tiff'],
  svg: ['image/svg+xml'],
  psd: ['image/vnd.adobe.photoshop'],
  xcf: ['image/x-xcf'],
  kra: ['application/x-krita'],
  ora: ['image/openraster'],
  procreate: ['application/x-procreate'],
  dng: ['image/x-adobe-dng'],
  cr2: ['image/x-canon-cr2'],
  cr3: ['image/x-canon-cr3'],
  nef: ['image/x-nikon-nef'],
  arw: ['image/x-sony-arw'],
  raf: ['image/x-fujifilm-raf'],
  orf: ['image/x-olympus-orf'],
  rw2: ['image/x-panasonic-rw2'],
  pef: ['image/x-pentax-pef'],
  srw: ['image/x-samsung-srw'],
  '3fr': ['image/x-hasselblad-3fr'],
  raw: ['image/x-dcraw'],
  mp3: ['audio/mpeg', 'audio/mp3'],
  wav: ['audio/wav', 'audio/x-wav', 'audio/wave', 'audio/vnd.wave'],
  flac: ['audio/flac', 'audio/x-flac'],
  ogg: ['audio/ogg'],
  opus: ['audio/opus'],
  m4a: ['audio/mp4', 'audio/x-m4a'],
  aac: ['audio/aac'],
  aiff: ['audio/aiff', 'audio/x-aiff'],
  mid: ['audio/midi'],
  mp4: ['video/mp4'],
  m4v: ['video/x-m4v'],
  webm: ['video/webm', 'audio/webm'],
  mov: ['video/quicktime'],
  mkv: ['video/matroska', 'video/x-matroska'],
  avi: ['video/vnd.avi', 'video/x-msvideo'],
  mpg: ['video/mpeg'],
  ogv: ['video/ogg'],
  pdf: ['application/pdf'],
  eps: ['application/eps', 'application/postscript'],
  epub: ['application/epub+zip'],
  rtf: ['application/rtf'],
  doc: ['application/msword'],
  docx: ['application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  pptx: ['application/vnd.openxmlformats-officedocument.presentationml.presentation'],
  xlsx: ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  odt: ['application/vnd.oasis.opendocument.text'],
  txt: ['text/plain'],
  md: ['text/markdown'],
  csv: ['text/csv'],
  html: ['text/html'],
  json: ['application/json'],
  zip: ['application/zip'],
  '7z': ['application/x-7z-compressed'],
  rar: ['application/vnd.rar', 'application/x-rar-compressed'],
  tar: ['application/x-tar'],
  gz: ['application/gzip'],
  obj: ['model/obj'],
  ply: ['model/x-ply'],
  fbx: ['application/x.autodesk.fbx'],
  '3mf': ['model/3mf'],
  usdz: ['model/vnd.usdz+zip'],
  glb: ['model/gltf-binary'],
  gltf: ['model/gltf+json'],
  stl: ['model/stl'],
  blend: ['application/x-blender'],
  ttf: ['font/ttf'],
  otf: ['font/otf'],
  woff2: ['font/woff2'],
}

/** File systems allow 255 bytes, and a character can take four. */
const maxNameLength = 60

function findExtension(uri: string | undefined): string | undefined {
  const source = parseUri(uri)
  if (!source || source.kind === 'data') return undefined
  const path = source.kind === 'ipfs' ? source.path : new URL(source.url).pathname
  return /\.([a-z0-9]{1,5})$/i.exec(path)?.[1]?.toLowerCase()
}

/** The type that a link itself suggests, for metadata that states none. */
export function guessMediaType(uri: string | undefined): string | undefined {
  const source = parseUri(uri)
  return source?.kind === 'data' ? source.mediaType : types[findExtension(uri) ?? '']?.[0]
}

/** The work's title as a name that any system can save. The title cannot choose the extension. */
export function toFileName(work: { title: string; mediaType?: string; uri?: string }): string {
  const { title, mediaType = '', uri } = work
  const extension =
    Object.entries(types).find(([, all]) => all.includes(mediaType))?.[0] ?? findExtension(uri)
  const words = tidyLine(title.replace(extension ? /[\\/:*?"<>|\p{Cs}]/gu : /[\\/:*?"<>|\p{Cs}.]/gu, ' '))
  const name =
    [...words]
      .slice(0, maxNameLength)
      .join('')
      .replace(/^[. ]+|[. ]+$/g, '') || 'Work'
  return !extension || name.toLowerCase().endsWith(`.${extension}`) ? name : `${name}.${extension}`
}
