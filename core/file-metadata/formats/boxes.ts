// HEIC, AVIF, Canon's CR3 and JPEG XL are all made of ISO boxes.

import { bytesToHex } from 'viem'
import { type ByteReader, type MetadataBlock, type Span, toAscii, toView } from './byte-reader.ts'

/** The span covers its contents, without the header. */
type Box = Span & { type: string }

const maxBoxes = 4096
const canonId = '0x85c0b687820f11e08111f4ce462b6a48'
const xmpId = '0xbe7acfcb97a942e89c71999491e3afac'
const boxKinds = new Map<string, MetadataBlock['kind']>([
  ['CMT1', 'exif'],
  ['CMT4', 'gps'],
  ['xml ', 'xmp'],
])

async function listBoxes(reader: ByteReader, { start, end }: Span): Promise<Box[]> {
  const boxes: Box[] = []
  for (let at = start; at + 8 <= Math.min(end, reader.size) && boxes.length < maxBoxes; ) {
    const head = await reader.read(at, 16)
    const declared = toView(head).getUint32(0)
    const size = declared === 1 ? Number(toView(head).getBigUint64(8)) : declared || end - at
    if (size < 8) break
    boxes.push({ type: toAscii(head.subarray(4, 8)), start: at + (declared === 1 ? 16 : 8), end: at + size })
    at += size
  }
  return boxes
}

/** The first four bytes are the offset of the TIFF. */
async function toExifBlock(reader: ByteReader, { start, end }: Span): Promise<MetadataBlock> {
  return { kind: 'exif', start: start + 4 + toView(await reader.read(start, 4)).getUint32(0), end }
}

async function readItemKinds(reader: ByteReader, list: Box): Promise<Map<number, MetadataBlock['kind']>> {
  const [version] = await reader.read(list.start, 1)
  const kinds = new Map<number, MetadataBlock['kind']>()
  for (const item of await listBoxes(reader, { ...list, start: list.start + (version ? 8 : 6) })) {
    const bytes = await reader.read(item.start, Math.min(item.end - item.start, 256))
    const isWide = bytes[0] === 3
    const id = isWide ? toView(bytes).getUint32(4) : toView(bytes).getUint16(4)
    const type = toAscii(bytes.subarray(isWide ? 10 : 8))
    if (type.startsWith('Exif')) kinds.set(id, 'exif')
    if (type.startsWith('mime') && type.includes('rdf+xml')) kinds.set(id, 'xmp')
  }
  return kinds
}

/** `iinf` has each item's type, and `iloc` its location: in the file, or in `idat`. */
async function* walkItems(reader: ByteReader, meta: Box): AsyncGenerator<MetadataBlock> {
  const boxes = await listBoxes(reader, { ...meta, start: meta.start + 4 })
  const [list, iloc, idat] = ['iinf', 'iloc', 'idat'].map((name) => boxes.find(({ type }) => type === name))
  if (!list || !iloc) return
  const kinds = await readItemKinds(reader, list)
  const view = toView(await reader.readSpan(iloc))
  let at = 0
  /** Reads the next big-endian integer. */
  function uint(bytes: number): number {
    let value = 0
    for (const end = at + bytes; at < end; at++) value = value * 256 + view.getUint8(at)
    return value
  }
  const [version, , sizes, moreSizes] = [uint(1), uint(3), uint(1), uint(1)]
  const idBytes = version < 2 ? 2 : 4
  for (let left = Math.min(uint(idBytes), maxBoxes); left > 0; left--) {
    const kind = kinds.get(uint(idBytes))
    const [method, , base, extents] = [uint(version ? 2 : 0), uint(2), uint(moreSizes >> 4), uint(2)]
    const extentBytes = (version ? moreSizes & 15 : 0) + (sizes >> 4) + (sizes & 15)
    if (!kind) {
      at += extents * extentBytes
      continue
    }
    if (extents !== 1 || method > 1) throw new RangeError('The metadata is in pieces.')
    uint(version ? moreSizes & 15 : 0)
    const start = (method === 1 ? (idat?.start ?? 0) : 0) + base + uint(sizes >> 4)
    const span = { start, end: start + uint(sizes & 15) }
    yield kind === 'exif' ? await toExifBlock(reader, span) : { kind, ...span }
  }
}

export async function* walkBoxes(reader: ByteReader, span: Span, depth = 0): AsyncGenerator<MetadataBlock> {
  if (depth > 2) return
  for (const box of await listBoxes(reader, span)) {
    const { type, start, end } = box
    const id = type === 'uuid' && bytesToHex(await reader.read(start, 16))
    const kind = boxKinds.get(type)
    if (kind) yield { kind, start, end }
    else if (type === 'Exif') yield await toExifBlock(reader, box)
    else if (type === 'meta' && depth === 0) yield* walkItems(reader, box)
    else if (type === 'moov') yield* walkBoxes(reader, box, depth + 1)
    else if (id === canonId) yield* walkBoxes(reader, { start: start + 16, end }, depth + 1)
    else if (id === xmpId) yield { kind: 'xmp', start: start + 16, end }
  }
}
