import {
  type Block,
  type ByteReader,
  decodeText,
  readSpan,
  type Span,
} from '#core/file-metadata/byte-reader.ts'
import type { RawDetails } from '#core/file-metadata/choose-details.ts'
import { type Directory, findField, openTiff, readDirectories, readNumbers, type Tiff } from './tiff.ts'

export type Exif = {
  details: RawDetails[]
  hasLocation: boolean
  /** The camera's maker, which may be blank, if the file holds a sensor's own data. */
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

/** A camera with no fix still writes the directory, empty or full of zeros. */
async function holdsPosition(tiff: Tiff, { isGps, entries }: Directory): Promise<boolean> {
  if (!isGps) return false
  for (const entry of entries.filter(({ tag }) => coordinates.includes(tag))) {
    const numerators = (await readNumbers(tiff, entry)).filter((_, index) => index % 2 === 0)
    if (numerators.some(Boolean)) return true
  }
  return false
}

export async function readExif(reader: ByteReader, block: Block): Promise<Exif | undefined> {
  const tiff = await openTiff(reader, block)
  if (!tiff) return undefined
  const directories = await readDirectories(tiff, block.kind === 'gps')
  let hasLocation = false
  let isRaw = findField(directories[0], tags.dngVersion) !== undefined
  for (const directory of directories) {
    hasLocation ||= await holdsPosition(tiff, directory)
    const photometric = findField(directory, tags.photometric)
    if (photometric) isRaw ||= (await readNumbers(tiff, photometric))[0] === colorFilterArray
  }

  async function text(tag: number, decode = decodeText): Promise<string | undefined> {
    const entry = directories.map((each) => (each.isGps ? undefined : findField(each, tag))).find(Boolean)
    if (!entry) return undefined
    return decode(await reader.read(entry.start, Math.min(entry.end - entry.start, maxTextBytes))).split(
      '\0',
    )[0]
  }
  // Windows writes these in little-endian UTF-16, whatever the file's own order.
  const wide = (tag: number): Promise<string | undefined> =>
    text(tag, (bytes) => new TextDecoder('utf-16le').decode(bytes))

  const windows = {
    title: await wide(tags.windowsTitle),
    creator: await wide(tags.windowsAuthor),
    description: await wide(tags.windowsComment),
    tags: [(await wide(tags.windowsKeywords)) ?? ''],
  }
  const standard = {
    title: await text(tags.title),
    creator: await text(tags.artist),
    description: await text(tags.description),
  }
  const rawMaker = isRaw ? ((await text(tags.make)) ?? '') : undefined
  return { details: [windows, standard], hasLocation, rawMaker }
}

/** The bytes of every GPS directory and of its values. Zeroed, they read as a directory with nothing in it. */
export async function findGpsSpans(reader: ByteReader, block: Block): Promise<Span[]> {
  const tiff = await openTiff(reader, block)
  if (!tiff) throw new RangeError('This EXIF is in a form that is not read.')
  const directories = await readDirectories(tiff, block.kind === 'gps')
  const spansOf = (isGps: boolean): Span[] =>
    directories.filter((each) => each.isGps === isGps).flatMap((each) => [each, ...each.entries])
  const [erased, kept] = [spansOf(true), spansOf(false)]

  const spans: Span[] = []
  for (const { start, end } of erased) {
    if ((await readSpan(reader, { start, end })).every((byte) => byte === 0)) continue
    // Damaged offsets could lead into the picture, or into what must be kept.
    const isShared = kept.some((other) => other.start < end && start < other.end)
    if (isShared || end - start > maxGpsValueBytes) throw new RangeError('The GPS directory is damaged.')
    spans.push({ start, end })
  }
  return spans
}
