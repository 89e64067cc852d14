import { fileTypeFromBuffer, supportedMimeTypes } from 'file-type'
import { parseMediaType, toMediaFamily, unknownMediaType } from '#core/base/media-type.ts'
import { type Bytes, toAscii, toView } from './byte-reader.ts'

type FileInfo = Pick<File, 'name' | 'type' | 'size'>

/** Formats built on a common container. The bytes identify the container, and the extension the format. */
const subtypes: Record<string, Record<string, string>> = {
  'application/zip': {
    docx: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
    pptx: 'application/vnd.openxmlformats-officedocument.presentationml.presentation',
    xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    epub: 'application/epub+zip',
    '3mf': 'model/3mf',
    usdz: 'model/vnd.usdz+zip',
    procreate: 'application/x-procreate',
  },
  'application/gzip': { blend: 'application/x-blender' },
  'application/zstd': { blend: 'application/x-blender' },
  'application/x-cfb': { doc: 'application/msword' },
}

const rawTypes: [maker: RegExp, type: string][] = [
  [/nikon/i, 'image/x-nikon-nef'],
  [/sony/i, 'image/x-sony-arw'],
  [/pentax|ricoh/i, 'image/x-pentax-pef'],
  [/samsung/i, 'image/x-samsung-srw'],
  [/hasselblad/i, 'image/x-hasselblad-3fr'],
]

export function toRawType(maker: string): string {
  return rawTypes.find(([pattern]) => pattern.test(maker))?.[1] ?? 'image/x-dcraw'
}

/** Signatures that plain text does not start with by chance, unlike the "BM" of a bitmap. */
const textSignatures = /^(application\/(pdf|postscript|eps|rtf)|text\/)/
const number = String.raw`[ \t]+[-+]?[\d.]+(?:e[-+]?\d+)?`
const objVertex = new RegExp(`^v${number}${number}${number}`, 'im')

function isSvg(text: string): boolean {
  const root = /<!--.*?(?:-->|$)|<([a-z][\w:]*)/gis
  const name = text.trimStart().startsWith('<') && [...text.matchAll(root)].find((match) => match[1])?.[1]
  return name === 'svg'
}

function detectText(text: string, claimed: string | undefined): string {
  if (isSvg(text)) return 'image/svg+xml'
  if (/^\s*solid\b/.test(text) && text.includes('facet normal')) return 'model/stl'
  const hasGltfKeys = /"(asset|accessors)"\s*:/.test(text) && /"(scenes?|meshes|bufferViews?)"\s*:/.test(text)
  if (/^\s*\{/.test(text) && hasGltfKeys) return 'model/gltf+json'
  if (objVertex.test(text)) return 'model/obj'
  if (!claimed || claimed === unknownMediaType) return 'text/plain'
  const couldBeText = claimed.startsWith('text/') || !supportedMimeTypes.has(claimed)
  return couldBeText && ['document', 'other'].includes(toMediaFamily(claimed)) ? claimed : 'text/plain'
}

/** The signature in the bytes takes precedence. The name is used only when there is none. */
export async function detectType(head: Bytes, file: FileInfo): Promise<string> {
  const claimed = parseMediaType(file.type)
  const start = toAscii(head.subarray(0, 128))
  // A binary STL has no signature, but it states how many triangles it holds.
  if (head.length > 84 && file.size === 84 + 50 * toView(head).getUint32(80, true)) return 'model/stl'
  if (/^ply\r?\nformat /.test(start)) return 'model/x-ply'
  const declared = /^PK.{28}mimetype(application\/x-krita|image\/openraster)/s.exec(start)?.[1]
  if (declared) return declared

  const found = await fileTypeFromBuffer(head).catch(() => undefined)
  // file-type misses a TIFF whose directory comes after its pixels, as in scans.
  const mime = found?.mime ?? (/^(II\*\0|MM\0\*)/.test(start) ? 'image/tiff' : '')
  const detected = mime === 'application/xml' ? undefined : parseMediaType(mime)
  const utf16 = { ÿþ: 'utf-16le', þÿ: 'utf-16be' }[start.slice(0, 2)]
  const text = new TextDecoder(utf16).decode(head)
  const isText = !/[^\P{Cc}\t\n\f\r\u0080-\u009f]/u.test(text)
  if (detected && (!isText || textSignatures.test(detected))) {
    const extension = /\.(\w+)$/.exec(file.name)?.[1]?.toLowerCase()
    return Object.entries(subtypes[detected] ?? {}).find(([each]) => each === extension)?.[1] ?? detected
  }
  if (!text.includes('\0')) return detectText(text, claimed)
  // The claimed type is wrong if its signature is missing. Only an MP3 may start with padding.
  return claimed && (claimed === 'audio/mpeg' || !supportedMimeTypes.has(claimed))
    ? claimed
    : unknownMediaType
}
