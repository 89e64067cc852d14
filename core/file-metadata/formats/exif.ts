import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { type ByteReader, decodeText, type MetadataBlock, type Span } from './byte-reader.ts'
import { type Directory, findField, openTiff, readDirectories, readNumbers, type Tiff } from './tiff.ts'

export type Exif = {
  details: RawDetails[]
  hasLocation: boolean
  /** Set only for a RAW photo: the camera's maker, which may be blank. */
  rawMaker?: string
}

const tags = {
  photometric: 0x106,
  description: 0x10e,
  make: 0x10f,
  artist: 0x13b,
  dngVersion: 0xc612,
  windowsTitle: 0x9c9b,
  windowsComment: 0x9c9c,
  windowsAuthor: 0x9c9d,
  windowsKeywords: 0x9c9e,
  title: 0xa436,
}
/** Latitude and longitude, of the camera and of its subject. */
const coordinates = [0x2, 0x4, 0x14, 0x16]
const colorFilterArray = 32803
const maxTextBytes = 20_000
const maxGpsValueBytes = 1024

/** A camera with no GPS signal still writes the directory, empty or full of zeros. */
async function hasCoordinates(tiff: Tiff, { isGps, fields }: Directory): Promise<boolean> {
  if (!isGps) return false
  for (const field of fields.filter(({ tag }) => coordinates.includes(tag))) {
    const numerators = (await readNumbers(tiff, field)).filter((_, index) => index % 2 === 0)
    if (numerators.some(Boolean)) return true
  }
  return false
}

export async function readExif(reader: ByteReader, block: MetadataBlock): Promise<Exif | undefined> {
  const tiff = await openTiff(reader, block)
  if (!tiff) return undefined
  const directories = await readDirectories(tiff, block.kind === 'gps')
  let hasLocation = false
  let isRaw = findField(directories[0], tags.dngVersion) !== undefined
  for (const directory of directories) {
    hasLocation ||= await hasCoordinates(tiff, directory)
    const photometric = findField(directory, tags.photometric)
    if (photometric) isRaw ||= (await readNumbers(tiff, photometric))[0] === colorFilterArray
  }

  async function readText(tag: number, decode = decodeText): Promise<string | undefined> {
    const field = directories.map((each) => (each.isGps ? undefined : findField(each, tag))).find(Boolean)
    if (!field) return undefined
    const bytes = await reader.read(field.start, Math.min(field.end - field.start, maxTextBytes))
    return decode(bytes).split('\0')[0]
  }
  // Windows writes these in little-endian UTF-16, whatever the file's own order.
  const readUtf16 = (tag: number): Promise<string | undefined> =>
    readText(tag, (bytes) => new TextDecoder('utf-16le').decode(bytes))

  const windows = {
    title: await readUtf16(tags.windowsTitle),
    creator: await readUtf16(tags.windowsAuthor),
    description: await readUtf16(tags.windowsComment),
    tags: [(await readUtf16(tags.windowsKeywords)) ?? ''],
  }
  const standard = {
    title: await readText(tags.title),
    creator: await readText(tags.artist),
    description: await readText(tags.description),
  }
  const rawMaker = isRaw ? ((await readText(tags.make)) ?? '') : undefined
  return { details: [windows, standard], hasLocation, rawMaker }
}

/** The bytes of every GPS directory and its values. Filled with zeros, they are a valid empty directory. */
export async function findGpsSpans(reader: ByteReader, block: MetadataBlock): Promise<Span[]> {
  const tiff = await openTiff(reader, block)
  if (!tiff) throw new RangeError('This EXIF is in a form that is not read.')
  const directories = await readDirectories(tiff, block.kind === 'gps')
  const spansOf = (isGps: boolean): Span[] =>
    directories.filter((each) => each.isGps === isGps).flatMap((each) => [each, ...each.fields])
  const [erased, kept] = [spansOf(true), spansOf(false)]

  const spans: Span[] = []
  for (const { start, end } of erased) {
    if ((await reader.readSpan({ start, end })).every((byte) => byte === 0)) continue
    // Damaged offsets could point into the pixels, or into other metadata.
    const isShared = kept.some((other) => other.start < end && start < other.end)
    if (isShared || end - start > maxGpsValueBytes) throw new RangeError('The GPS directory is damaged.')
    spans.push({ start, end })
  }
  return spans
}
