import { crc32 } from 'node:zlib'
import ExifReader from 'exifreader'
import { expect, test } from 'vitest'
import { inspectFile } from './inspect-file.ts'
import { removeLocation } from './remove-location.ts'
import { removeParameters } from './remove-parameters.ts'
import {
  box,
  bytes,
  chunk,
  degrees,
  exifSegment,
  gps,
  heic,
  iTXt,
  jpeg,
  png,
  psd,
  resource,
  secret,
  segment,
  short,
  tEXt,
  text,
  tiff,
  u16,
  u32,
  webp,
  xmp,
  xmpSegment,
  zTXt,
} from './test/files.ts'

const exif = { 274: short(6), 315: text('Ann Lee'), 34853: gps }
const packet = xmp(
  '<exif:GPSLongitude>4,17.7654E</exif:GPSLongitude><dc:title>Tide</dc:title>',
  'exif:GPSLatitude="51,30.7654N"',
)
const inspect = (data) => inspectFile(new File([data], 'photo'))
const toBuffer = async (blob) => blob && Buffer.from(await blob.arrayBuffer())
const strip = async (data) =>
  toBuffer(await removeLocation(new Blob([data]), (await inspect(data)).mediaType))
const traces = (data) =>
  [u32(secret), u32(secret, true), '7654', '0badcafe'].filter((trace) => data.includes(trace))

test.each([
  ['JPEG', jpeg(exifSegment(exif), xmpSegment(packet))],
  ['PNG', png([chunk('eXIf', tiff(exif)), chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0', packet)])],
  ['WebP', webp({ EXIF: tiff(exif, { isLittle: true }), 'XMP ': packet })],
  ['TIFF', tiff({ ...exif, 700: { type: 1, data: packet } }, { gap: 300_000 })],
  ['HEIC', heic(tiff(exif), packet)],
])('a %s loses its position and nothing else, as exifreader confirms', async (_, data) => {
  const read = (file) => ExifReader.load(file, { expanded: true, async: true })
  const before = await read(data)
  expect(Math.floor(before.gps.Latitude)).toBe(51)
  expect(before.xmp.GPSLatitude).toBeDefined()

  const copy = await strip(data)
  const after = await read(copy)
  expect(Object.keys({ ...after.exif, ...after.xmp }).filter((name) => /GPS(Lat|Long)/.test(name))).toEqual(
    [],
  )
  expect([after.exif.Orientation.value, after.exif.Artist.description, after.xmp.title.description]).toEqual([
    6,
    'Ann Lee',
    'Tide',
  ])
  expect(traces(copy)).toEqual([])
  expect(await inspect(copy)).toEqual({ ...(await inspect(data)), hasLocation: false })
  expect((await strip(data)).equals(copy)).toBe(true)
  expect((await strip(copy)).equals(copy)).toBe(true)
})

test('only the position’s own bytes change', async () => {
  const [data, blank] = [jpeg(exifSegment(exif)), await strip(jpeg(exifSegment(exif)))]
  const gpsBytes = tiff(gps.directory).length - 8
  const end = 2 + exifSegment(exif).length
  expect(blank).toEqual(Buffer.from(data).fill(0, end - gpsBytes, end))
})

function multiPicture(second) {
  const index = (offset) =>
    segment(0xe2, 'MPF\0', tiff({ 45058: { type: 7, data: bytes(Buffer.alloc(24), u32(offset), u32(0)) } }))
  return bytes(jpeg(index(jpeg(index(0)).length - 10)), second)
}
const profile = (data) => `\nexif\n${data.length}\n${data.toString('hex')}\n`
const canon = Buffer.from('85c0b687820f11e08111f4ce462b6a48', 'hex')

test.each([
  ['XMP alone', jpeg(xmpSegment(packet))],
  ['a PNG’s compressed XMP', png([iTXt('XML:com.adobe.xmp', packet)])],
  ['a drone’s XMP', jpeg(xmpSegment(xmp('', "drone-dji:GpsLongtitude='+4.7654'")))],
  ['a second picture alone', multiPicture(jpeg(exifSegment(exif)))],
  [
    'an image and a video after the photo',
    bytes(
      jpeg(exifSegment(exif)),
      Buffer.alloc(262_000),
      jpeg(exifSegment(exif), xmpSegment(packet)),
      box('\xa9xyz', u16(17), u16(0), '+51.7654+004.7654'),
    ),
  ],
  [
    'a RAW and its preview',
    tiff({ ...exif, 262: short(32803), 50000: { type: 7, data: jpeg(exifSegment(exif)) } }),
  ],
  [
    'a CR3',
    bytes(box('ftyp', 'crx ', u32(1)), box('moov', box('uuid', canon, box('CMT4', tiff(gps.directory))))),
  ],
  ['a PSD', psd(resource(1058, tiff(exif)), resource(1060, packet))],
  [
    'ImageMagick’s PNG text',
    png(
      [],
      [
        zTXt('Raw profile type exif', profile(bytes('Exif\0\0', tiff(exif)))),
        tEXt('exif:GPSLatitude', '51/1, 7654/100'),
      ],
    ),
  ],
])('a position in %s is seen and erased', async (_, data) => {
  expect((await inspect(data)).hasLocation).toBe(true)
  const copy = await strip(data)
  expect(traces(copy)).toEqual([])
  expect(await inspect(copy)).toEqual({ ...(await inspect(data)), hasLocation: false })
})

test('a PNG keeps its pixels and valid checksums', async () => {
  const copy = await strip(png([chunk('eXIf', tiff(exif))], [iTXt('XML:com.adobe.xmp', packet)]))
  const types = []
  for (let at = 8; at < copy.length; at += 12 + copy.readUInt32BE(at)) {
    const end = at + 8 + copy.readUInt32BE(at)
    expect(copy.readUInt32BE(end)).toBe(crc32(copy.subarray(at + 4, end)))
    types.push(copy.toString('latin1', at + 4, at + 8))
  }
  expect(types).toEqual(['IHDR', 'eXIf', 'IDAT', 'iTXt', 'IEND'])
  expect(copy.includes(png().subarray(33, -12))).toBe(true)
})

test.each([
  [
    'signed credentials repeat it',
    jpeg(exifSegment(exif), segment(0xeb, 'JP c2pa {"exif:GPSLatitude":"51,30N"}')),
  ],
  [
    'XMP holds it in an unusual form',
    jpeg(xmpSegment(xmp('<exif:GPSLatitude><rdf:value>51,3N</rdf:value></exif:GPSLatitude>'))),
  ],
  [
    'a GPS value claims a large part of the file',
    tiff({ 34853: { directory: { 2: degrees(51), 27: text('a'.repeat(5000)) } } }),
  ],
  ['the PNG is cut short', png([chunk('eXIf', tiff(exif))]).subarray(0, -12)],
])('there is no copy when %s', async (_, data) => {
  expect((await inspect(data)).hasLocation).toBe(true)
  expect(await strip(data)).toBeUndefined()
})

test('a PNG loses its prompt and keeps its credits, unless the prompt may be in the pixels', async () => {
  const author = tEXt('Author', 'Ann')
  const generated = png(
    [tEXt('parameters', 'a heron\nSteps: 2, Seed: 1'), author],
    [zTXt('workflow', 'a heron')],
  )
  expect(await toBuffer(await removeParameters(new Blob([generated])))).toEqual(png([author]))
  expect(await removeParameters(new Blob([png([tEXt('Software', 'NovelAI')])]))).toBeUndefined()
})
