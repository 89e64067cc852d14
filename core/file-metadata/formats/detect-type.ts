import { fileTypeFromBuffer, supportedMimeTypes } from 'file-type'
import { parseMediaType, toMediaFamily, unknownMediaType } from '#core/base/media-type.ts'
import { type Bytes, toAscii, toView } from '#core/file-metadata/byte-reader.ts'

type Named = Pick<File, 'name' | 'type' | 'size'>

/** Formats that are a common container inside. The name may say which, once the bytes have shown the container. */
const kin: Record<string, Record<string, string>> = {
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

/** Signatures that prose does not begin with by chance, as it can with a bitmap's "BM". */
const textSignatures = /^(application\/(pdf|postscript|eps|rtf)|text\/)/
const number = String.raw`[ \t]+[-+]?[\d.]+(?:e[-+]?\d+)?`
const objVertex = new RegExp(`^v${number}${number}${number}`, 'im')

function isSvg(text: string): boolean {
  const root = /<!--.*?(?:-->|$)|<([a-z][\w:]*)/gis
  const name = text.trimStart().startsWith('<') && [...text.matchAll(root)].find((match) => match[1])?.[1]
  return name === 'svg'
}

function detectText(text: string, named: string | undefined): string {
  if (isSvg(text)) return 'image/svg+xml'
  if (/^\s*solid\b/.test(text) && text.includes('facet normal')) return 'model/stl'
  if (
    /^\s*\{/.test(text) &&
    /"(asset|accessors)"\s*:/.test(text) &&
    /"(scenes?|meshes|bufferViews?)"\s*:/.test(text)
  )
    return 'model/gltf+json'
  if (objVertex.test(text)) return 'model/obj'
  const couldBeText = ['document', 'other'].includes(toMediaFamily(named)) && named !== unknownMediaType
  return named && couldBeText && (named.startsWith('text/') || !supportedMimeTypes.has(named))
    ? named
    : 'text/plain'
}

/** The bytes outrank the name, which speaks only where they have no signature. */
export async function detectType(head: Bytes, file: Named): Promise<string> {
  const named = parseMediaType(file.type)
  const start = toAscii(head.subarray(0, 128))
  // A binary STL has no signature, but it states how many triangles it holds.
  if (head.length > 84 && file.size === 84 + 50 * toView(head).getUint32(80, true)) return 'model/stl'
  if (/^ply\r?\nformat /.test(start)) return 'model/x-ply'
  const declared = /^PK.{28}mimetype(application\/x-krita|image\/openraster)/s.exec(start)?.[1]
  if (declared) return declared

  const found = await fileTypeFromBuffer(head).catch(() => undefined)
  // The library gives up on a TIFF whose directory follows its pixels, as a scanner's does.
  const mime = found?.mime ?? (/^(II\*\0|MM\0\*)/.test(start) ? 'image/tiff' : '')
  const detected = mime === 'application/xml' ? undefined : parseMediaType(mime)
  const wide = { ÿþ: 'utf-16le', þÿ: 'utf-16be' }[start.slice(0, 2)]
  const text = new TextDecoder(wide).decode(head)
  const isText = !/[^\P{Cc}\t\n\f\r\u0080-\u009f]/u.test(text)
  if (detected && (!isText || textSignatures.test(detected))) {
    const extension = /\.(\w+)$/.exec(file.name)?.[1]?.toLowerCase()
    return Object.entries(kin[detected] ?? {}).find(([each]) => each === extension)?.[1] ?? detected
  }
  if (!text.includes('\0')) return detectText(text, named)
  // A name that promises a signature which is not there is wrong. An MP3 alone may begin with padding.
  return named && (named === 'audio/mpeg' || !supportedMimeTypes.has(named)) ? named : unknownMediaType
}
