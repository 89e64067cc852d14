import { type ByteReader, type Span, toAscii, toView } from './byte-reader.ts'

/** Offsets inside it count from `start`. */
export type Tiff = Span & { reader: ByteReader; isLittleEndian: boolean; first: number }

/** The span covers its value. */
export type TiffField = Span & { tag: number; type: number }

/** The span covers its table of fields. */
export type Directory = Span & { isGps: boolean; fields: TiffField[] }

const typeBytes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4]
const pointers = { exif: 0x8769, gps: 0x8825, children: 0x14a }
const maxDirectories = 64
const maxFields = 1024

/** Olympus and Panasonic change only the magic number. BigTIFF is not supported. */
export async function openTiff(reader: ByteReader, span: Span): Promise<Tiff | undefined> {
  // Some writers repeat JPEG's prefix in other containers.
  const start = span.start + (toAscii(await reader.read(span.start, 4)) === 'Exif' ? 6 : 0)
  const head = await reader.read(start, 8)
  if (head.length < 8 || !/^(II[*RU]|MM.[*R])/s.test(toAscii(head))) return undefined
  const isLittleEndian = head[0] === 0x49
  const end = Math.min(span.end, reader.size)
  return { reader, start, end, isLittleEndian, first: toView(head).getUint32(4, isLittleEndian) }
}

export function findField(directory: Directory | undefined, tag: number): TiffField | undefined {
  return directory?.fields.find((field) => field.tag === tag)
}

/** The first few whole numbers of a value. */
export async function readNumbers({ reader, isLittleEndian }: Tiff, field: TiffField): Promise<number[]> {
  const view = toView(await reader.readSpan({ ...field, end: Math.min(field.end, field.start + 64) }))
  const width = field.type === 3 ? 2 : 4
  return Array.from({ length: Math.floor(view.byteLength / width) }, (_, index) =>
    width === 2 ? view.getUint16(index * 2, isLittleEndian) : view.getUint32(index * 4, isLittleEndian),
  )
}

async function readTable(tiff: Tiff, offset: number): Promise<Span & { fields: TiffField[]; next: number }> {
  const { reader, isLittleEndian } = tiff
  const start = tiff.start + offset
  const count = Math.min(toView(await reader.read(start, 2)).getUint16(0, isLittleEndian), maxFields)
  const end = Math.min(start + 6 + count * 12, tiff.end)
  const view = toView(await reader.readSpan({ start, end }))
  const fields: TiffField[] = []
  let at = 2
  for (; at + 12 <= view.byteLength && at < 2 + count * 12; at += 12) {
    const type = view.getUint16(at + 2, isLittleEndian)
    const size = (typeBytes[type] ?? 1) * view.getUint32(at + 4, isLittleEndian)
    const value = size <= 4 ? start + at + 8 : tiff.start + view.getUint32(at + 8, isLittleEndian)
    if (value + size <= tiff.end)
      fields.push({ tag: view.getUint16(at, isLittleEndian), type, start: value, end: value + size })
  }
  return { start, end, fields, next: at + 4 <= view.byteLength ? view.getUint32(at, isLittleEndian) : 0 }
}

/** Every directory, the main image's first. Skips any that is outside the TIFF. */
export async function readDirectories(tiff: Tiff, isGps = false): Promise<Directory[]> {
  const directories: Directory[] = []
  // A Map, so that it can grow during the loop and visits no offset twice.
  const queue = new Map([[tiff.first, isGps]])
  const visit = (offset: number, isGps: boolean): unknown => queue.has(offset) || queue.set(offset, isGps)
  for (const [offset, isGps] of queue) {
    if (directories.length === maxDirectories) break
    if (offset < 8 || tiff.start + offset + 2 > tiff.end) continue
    const { next, ...table } = await readTable(tiff, offset)
    directories.push({ ...table, isGps })
    if (isGps) continue
    for (const field of table.fields.filter(({ tag }) => Object.values(pointers).includes(tag)).slice(0, 8))
      for (const child of await readNumbers(tiff, field)) visit(child, field.tag === pointers.gps)
    visit(next, false)
  }
  return directories
}
