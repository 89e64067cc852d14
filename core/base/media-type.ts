/** How a page can show a work. An `image` is one that every browser draws: a HEIC or a RAW photo is `other`. */
export type MediaKind = 'image' | 'audio' | 'video' | 'document' | 'other'

/** What a work is to its creator. */
export type MediaFamily = MediaKind | 'photo' | 'raw' | 'layered' | 'model' | 'archive'

export const unknownMediaType = 'application/octet-stream'

/** The bare `type/subtype` of a well-formed media type. */
export function parseMediaType(text: string): string | undefined {
  return /^([a-z]{1,20}\/[\w.+-]{1,100})\s*(;|$)/.exec(text.trim().toLowerCase())?.[1]
}

/** The first that matches. */
const families: [MediaFamily, RegExp][] = [
  ['photo', /^image\/(hei[cf]|tiff|jxl|jp[2xm]$|j2c|jls|vnd\.ms-photo|x-exr|x-t(ar)?ga)/],
  ['raw', /^image\/x-(adobe-dng|dcraw|canon|nikon|sony|fuji|olympus|panasonic|pentax|samsung|hasselblad)/],
  ['layered', /photoshop|x-xcf|x-krita|openraster|x-procreate/],
  ['model', /^model\/|blender|fbx|sketchup|draco|vnd\.dwg/],
  ['image', /^image\//],
  ['audio', /^audio\//],
  ['video', /^video\//],
  ['document', /^text\/|pdf|epub|rtf|msword|document/],
  ['archive', /^application\/(x-)?(g?zip|bzip2|7z|rar|vnd\.rar|tar|xz|zstd)/],
]

export function toMediaFamily(mediaType = ''): MediaFamily {
  return families.find(([, pattern]) => pattern.test(mediaType))?.[0] ?? 'other'
}

export function toMediaKind(mediaType: string | undefined): MediaKind {
  const family = toMediaFamily(mediaType)
  return (['image', 'audio', 'video', 'document'] as const).find((kind) => kind === family) ?? 'other'
}

const nouns: Record<MediaFamily, string> = {
  image: 'image',
  photo: 'image',
  raw: 'RAW photo',
  layered: 'image',
  model: '3D model',
  audio: 'audio',
  video: 'video',
  document: 'document',
  archive: 'archive',
  other: 'file',
}

const formatNames: Record<string, string> = {
  'audio/mpeg': 'MP3',
  'video/quicktime': 'MOV',
  'text/plain': 'Text',
  'image/vnd.adobe.photoshop': 'Photoshop',
  'image/x-xcf': 'GIMP',
  'application/x-krita': 'Krita',
  'application/x-procreate': 'Procreate',
  'application/x-blender': 'Blender',
  'application/x.autodesk.fbx': 'FBX',
  'model/gltf+json': 'glTF',
  'model/gltf-binary': 'GLB',
  'model/vnd.usdz+zip': 'USDZ',
  'application/x-7z-compressed': '7z',
  'application/x-rar-compressed': 'RAR',
}

/** "PNG image", "NEF RAW photo", "PDF document", or just "File". */
export function describeMediaType(mediaType = unknownMediaType): string {
  const family = toMediaFamily(mediaType)
  const noun = nouns[family]
  const short = family === 'raw' ? /-(\w{3})$/ : /\/(?:x-)?(\w{2,4})(?:\+|$)/
  const format = formatNames[mediaType] ?? short.exec(mediaType)?.[1]?.toUpperCase()
  return format ? `${format} ${noun}` : noun.charAt(0).toUpperCase() + noun.slice(1)
}
