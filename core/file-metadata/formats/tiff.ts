import { type ByteReader, readSpan, type Span, toAscii, toView } from '#core/file-metadata/byte-reader.ts'

/** Offsets inside it count from `start`. */
export type Tiff = Span & { reader: ByteReader; isLittle: boolean; first: number }

/** The span is that of its value. */
export type TiffField = Span & { tag: number; type: number }

/** The span is that of its table. */
export type Directory = Span & { isGps: boolean; entries: TiffField[] }

const typeBytes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4]
const pointers = { exif: 0x8769, gps: 0x8825, children: 0x14a }
const maxDirectories = 64
const maxEntries = 1024

/** Olympus and Panasonic change the magic number and nothing else. BigTIFF changes everything, and is not read. */
export async function openTiff(reader: ByteReader, span: Span): Promise<Tiff | undefined> {
  // Some writers repeat JPEG's prefix in other containers.
  const start = span.start + (toAscii(await reader.read(span.start, 4)) === 'Exif' ? 6 : 0)
  const head = await reader.read(start, 8)
  if (head.length < 8 || !/^(II[*RU]|MM.[*R])/s.test(toAscii(head))) return undefined
  const isLittle = head[0] === 0x49
  const end = Math.min(span.end, reader.size)
  return { reader, start, end, isLittle, first: toView(head).getUint32(4, isLittle) }
}

export function findField(directory: Directory | undefined, tag: number): TiffField | undefined {
  return directory?.entries.find((entry) => entry.tag === tag)
}

/** The first few whole numbers of a value. */
export async function readNumbers({ reader, isLittle }: Tiff, entry: TiffField): Promise<number[]> {
  const view = toView(await readSpan(reader, { ...entry, end: Math.min(entry.end, entry.start + 64) }))
  const width = entry.type === 3 ? 2 : 4
  return Array.from({ length: Math.floor(view.byteLength / width) }, (_, index) =>
    width === 2 ? view.getUint16(index * 2, isLittle) : view.getUint32(index * 4, isLittle),
  )
}

async function readTable(tiff: Tiff, offset: number): Promise<Span & { entries: TiffField[]; next: number }> {
  const { reader, isLittle } = tiff
  const start = tiff.start + offset
  const count = Math.min(toView(await reader.read(start, 2)).getUint16(0, isLittle), maxEntries)
  const end = Math.min(start + 6 + count * 12, tiff.end)
  const view = toView(await readSpan(reader, { start, end }))
  const entries: TiffField[] = []
  let at = 2
  for (; at + 12 <= view.byteLength && at < 2 + count * 12; at += 12) {
    const type = view.getUint16(at + 2, isLittle)
    const size = (typeBytes[type] ?? 1) * view.getUint32(at + 4, isLittle)
    const value = size <= 4 ? start + at + 8 : tiff.start + view.getUint32(at + 8, isLittle)
    if (value + size <= tiff.end)
      entries.push({ tag: view.getUint16(at, isLittle), type, start: value, end: value + size })
  }
  return { start, end, entries, next: at + 4 <= view.byteLength ? view.getUint32(at, isLittle) : 0 }
}

/** Every directory, the main picture's first. One that lies outside the TIFF is passed over. */
export async function readDirectories(tiff: Tiff, isGps = false): Promise<Directory[]> {
  const directories: Directory[] = []
  // Grows as it is read, and takes no offset twice.
  const waiting = new Map([[tiff.first, isGps]])
  const visit = (offset: number, isGps: boolean): unknown => waiting.has(offset) || waiting.set(offset, isGps)
  for (const [offset, isGps] of waiting) {
    if (directories.length === maxDirectories) break
    if (offset < 8 || tiff.start + offset + 2 > tiff.end) continue
    const { next, ...table } = await readTable(tiff, offset)
    directories.push({ ...table, isGps })
    if (isGps) continue
    for (const entry of table.entries.filter(({ tag }) => Object.values(pointers).includes(tag)).slice(0, 8))
      for (const child of await readNumbers(tiff, entry)) visit(child, entry.tag === pointers.gps)
    visit(next, false)
  }
  return directories
}
