import { walkBoxes } from './boxes.ts'
import { type ByteReader, type MetadataBlock, type Span, toAscii, toView } from './byte-reader.ts'
import { findField, openTiff, readDirectories, readNumbers } from './tiff.ts'

type Blocks = AsyncGenerator<MetadataBlock>

const maxParts = 1024
const resourceKinds: Record<number, MetadataBlock['kind']> = {
  1028: 'iptc',
  1058: 'exif',
  1059: 'exif',
  1060: 'xmp',
}

/** Photoshop's image resources, which a JPEG carries too. */
async function* walkResources(reader: ByteReader, { start, end }: Span): Blocks {
  for (let at = start, count = 0; at + 12 <= end && count < maxParts; count++) {
    const head = await reader.read(at, 268)
    if (toAscii(head.subarray(0, 4)) !== '8BIM') return
    const view = toView(head)
    const sizeAt = 6 + ((view.getUint8(6) + 2) & ~1)
    const [size, kind] = [view.getUint32(sizeAt), resourceKinds[view.getUint16(4)]]
    at += sizeAt + 4
    if (kind) yield { kind, start: at, end: Math.min(at + size, end) }
    at += size + (size % 2)
  }
}

/** The offsets of the other images in a multi-picture JPEG: a preview, a depth map, a gain map. */
async function findExtraImages(reader: ByteReader, index: Span): Promise<number[]> {
  const tiff = await openTiff(reader, index)
  const field = tiff && findField((await readDirectories(tiff))[0], 0xb002)
  if (!tiff || !field) return []
  const view = toView(await reader.readSpan(field))
  const count = Math.min(Math.floor(view.byteLength / 16), 8)
  const offsets = Array.from({ length: count }, (_, n) => view.getUint32(n * 16 + 8, tiff.isLittleEndian))
  return offsets.filter(Boolean).map((offset) => index.start + offset)
}

const segmentKinds: [prefix: string, kind: MetadataBlock['kind'], skip: number][] = [
  ['Exif\0', 'exif', 6],
  ['http://ns.adobe.com/xap/1.0/\0', 'xmp', 29],
  ['http://ns.adobe.com/xmp/extension/\0', 'xmp', 75],
]

async function* walkJpeg(reader: ByteReader, start: number, isEmbedded = false): Blocks {
  const extraImages: number[] = []
  for (let at = start + 2, count = 0; count < maxParts; count++) {
    const head = await reader.read(at, 40)
    const [lead, marker] = head
    if (lead !== 0xff || marker === 0xda || marker === 0xd9 || head.length < 4) break
    // A marker may be padded.
    if (marker === 0xff) {
      at++
      continue
    }
    const [body, end] = [at + 4, at + 2 + toView(head).getUint16(2)]
    const name = toAscii(head.subarray(4))
    const [, kind, skip = 0] = segmentKinds.find(([prefix]) => name.startsWith(prefix)) ?? []
    if (marker === 0xe1 && kind) yield { kind, start: body + skip, end }
    if (name.startsWith('Photoshop 3.0\0')) yield* walkResources(reader, { start: body + 14, end })
    if (name.startsWith('MPF\0') && !isEmbedded)
      extraImages.push(...(await findExtraImages(reader, { start: body + 4, end })))
    at = end
  }
  for (const image of extraImages) yield* walkJpeg(reader, image, true)
}

async function* walkWebp(reader: ByteReader): Blocks {
  for (let at = 12, count = 0; at + 8 <= reader.size && count < maxParts; count++) {
    const head = await reader.read(at, 8)
    const [name, size] = [toAscii(head.subarray(0, 4)), toView(head).getUint32(4, true)]
    if (name === 'EXIF' || name === 'XMP ')
      yield { kind: name === 'EXIF' ? 'exif' : 'xmp', start: at + 8, end: at + 8 + size }
    at += 8 + size + (size % 2)
  }
}

/** A TIFF is its own EXIF. Most RAW formats are TIFFs, with a JPEG inside that has EXIF of its own. */
async function* walkTiff(reader: ByteReader): Blocks {
  const whole = { start: 0, end: reader.size }
  yield { kind: 'exif', ...whole }
  const tiff = await openTiff(reader, whole)
  if (!tiff) return
  for (const { fields } of await readDirectories(tiff)) {
    for (const field of fields) {
      const { tag, start, end } = field
      if (tag === 700) yield { kind: 'xmp', start, end }
      if (tag === 33723) yield { kind: 'iptc', start, end }
      if (tag === 34377) yield* walkResources(reader, field)
      if (tag === 0x2e) yield* walkJpeg(reader, start, true)
      if (tag === 0x201) for (const at of await readNumbers(tiff, field)) yield* walkJpeg(reader, at, true)
    }
  }
}

/** Finds the metadata of any image except a PNG, the main image's first. Reads only headers. */
export async function* findBlocks(reader: ByteReader): Blocks {
  const head = await reader.read(0, 92)
  const signature = toAscii(head)
  if (signature.startsWith('ÿØ')) yield* walkJpeg(reader, 0)
  else if (/^RIFF.{4}WEBP/s.test(signature)) yield* walkWebp(reader)
  else if (/^(II|MM)/.test(signature)) yield* walkTiff(reader)
  else if (/^.{4}(ftyp|JXL )/s.test(signature)) yield* walkBoxes(reader, { start: 0, end: reader.size })
  else if (signature.startsWith('FUJIFILMCCD-RAW')) yield* walkJpeg(reader, toView(head).getUint32(84))
  else if (signature.startsWith('8BPS')) {
    const start = 34 + toView(head).getUint32(26)
    yield* walkResources(reader, { start, end: start + toView(await reader.read(start - 4, 4)).getUint32(0) })
  }
}
