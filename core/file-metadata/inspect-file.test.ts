import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { describeMediaType } from '#core/base/media-type.ts'
import { inspectFile } from './inspect-file.ts'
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
  mp3,
  png,
  psd,
  resource,
  segment,
  short,
  tEXt,
  text,
  tiff,
  u16,
  u32,
  webp,
  wide,
  xmp,
  xmpSegment,
  zTXt,
} from './test/files.ts'

const inspect = (data, name = 'file', type = '') => inspectFile(new File([data], name, { type }))
const zip = (name, content) =>
  bytes(
    'PK\x03\x04',
    Buffer.alloc(14),
    u32(content.length, true),
    u32(content.length, true),
    u16(name.length, true),
    u16(0),
    name,
    content,
  )

describe('the type', () => {
  test.each([
    ['JPEG image', jpeg(), 'photo.png', 'image/png'],
    ['HEIC image', heic(tiff({})), 'photo.jpg', 'image/jpeg'],
    ['AVIF image', heic(tiff({}), xmp(''), 'avif')],
    ['TIFF image', tiff({ 262: short(2) }), 'scan.nef'],
    ['PEF RAW photo', tiff({ 271: text('PENTAX'), 330: { directory: { 262: short(32803) } } }), 'a.tif'],
    ['DNG RAW photo', tiff({ 50706: { type: 1, data: bytes([1, 4, 0, 0]) } })],
    ['Photoshop image', psd()],
    ['GLB 3D model', bytes('glTF', u32(2, true), u32(12, true))],
    ['glTF 3D model', '{"asset":{"version":"2.0"},"scenes":[]}', 'a.json', 'application/json'],
    ['STL 3D model', bytes('solid'.padEnd(80), u32(1, true), Buffer.alloc(50))],
    ['STL 3D model', 'solid cube\n facet normal 0 0 1\n'],
    ['OBJ 3D model', '# cube\nv 1.0 -1 1e-3\n', 'cube.obj', 'application/x-tgif'],
    ['Blender 3D model', bytes('BLENDER-v300\0\0')],
    ['Blender 3D model', bytes([0x28, 0xb5, 0x2f, 0xfd, 0, 0]), 'scene.blend'],
    ['ZIP archive', zip('a.txt', 'a'), 'a.constructor'],
    ['Krita image', zip('mimetype', 'application/x-krita')],
    ['SVG image', '<?xml version="1.0"?><!-- <b> --><svg xmlns="http://www.w3.org/2000/svg"/>'],
    ['Text document', 'BMW drivers: a poem', 'poem.bmp', 'image/bmp'],
    ['Text document', 'solid ground, at last'],
    ['Text document', bytes([0xff, 0xfe], Buffer.from('Roses are red', 'utf16le'))],
    ['File', bytes([9, 0, 9, 0]), 'broken.png', 'image/png'],
  ])('%s (%#)', async (expected, ...file) => {
    expect(describeMediaType((await inspect(...file)).mediaType)).toBe(expected)
  })
})

describe('the details', () => {
  const dataset = (id, value) => bytes([0x1c, 2, id], u16(value.length), value)
  const packet = xmp(
    `<dc:title><rdf:Alt><rdf:li xml:lang="de">Hafen</rdf:li><rdf:li xml:lang="x-default">港 &amp; &#x1F30A;</rdf:li></rdf:Alt></dc:title>
     <dc:subject><rdf:Bag><rdf:li>sea</rdf:li> <rdf:li>dusk</rdf:li></rdf:Bag></dc:subject>`,
  )
  const exif = { 315: text('Zoë Ångström'), 270: text('Low tide') }

  test.each([
    ['JPEG', jpeg(exifSegment(exif), xmpSegment(packet))],
    ['PNG', png([iTXt('XML:com.adobe.xmp', packet)], [chunk('eXIf', tiff(exif))])],
    ['WebP', webp({ EXIF: tiff(exif, { isLittle: true }), 'XMP ': packet })],
    ['HEIC', heic(tiff(exif), packet)],
    ['TIFF', tiff({ ...exif, 700: { type: 1, data: packet } }, { gap: 200_000 })],
    ['PSD', psd(resource(1058, tiff(exif)), resource(1060, packet))],
  ])('come from the EXIF and XMP of a %s', async (_, data) => {
    expect((await inspect(data)).embedded).toEqual({
      title: '港 & 🌊',
      creator: 'Zoë Ångström',
      description: 'Low tide',
      tags: 'sea, dusk',
    })
  })

  test('come from IPTC in Latin-1, and from Windows in UTF-16', async () => {
    const iptc = resource(1028, bytes(dataset(80, 'Ren\xe9e'), dataset(25, 'caf\xe9'), dataset(25, 'night')))
    const data = jpeg(
      exifSegment({ 40091: wide('Море'), 270: text('Море') }),
      segment(0xed, 'Photoshop 3.0\0', iptc),
    )
    expect((await inspect(data)).embedded).toEqual({ title: 'Море', creator: 'Renée', tags: 'café, night' })
  })

  test('keep the quotes and dashes of Windows-1252', async () => {
    const data = jpeg(exifSegment({ 270: text('\x93Caf\xe9\x94 \x96 5 \x80', 'latin1') }))
    expect((await inspect(data)).embedded).toEqual({ description: '“Café” – 5 €' })
  })

  test('come from ID3, even where UTF-8 is declared to be Latin-1', async () => {
    const data = mp3({
      TIT2: bytes([1, 0xff, 0xfe], Buffer.from('鐘の歌', 'utf16le')),
      TPE1: bytes([0], Buffer.from('Björk Ósk')),
      TCON: bytes([0], 'Folk'),
      COMM: bytes([0], 'eng\0Recorded in M\xe1laga'),
    })
    expect(await inspect(data, 'song.wav', 'audio/wav')).toEqual({
      mediaType: 'audio/mpeg',
      embedded: { title: '鐘の歌', creator: 'Björk Ósk', description: 'Recorded in Málaga', tags: 'Folk' },
      hasLocation: false,
    })
  })

  test.each([
    'OLYMPUS DIGITAL CAMERA         ',
    'SONY DSC',
    'IMG_2041.JPG',
    '          ',
    'DCIM\\100MEDIA\\DJI_0001.JPG',
    'C:\\Users\\ann\\Pictures\\a.jpg',
    'Scanned from /Users/ann/Desktop/a.tif',
  ])('leave out %j', async (caption) => {
    expect((await inspect(jpeg(exifSegment({ 270: text(caption) })))).embedded).toEqual({})
  })

  test('are bounded', async () => {
    const { title } = (await inspect(png([zTXt('Title', 'a'.repeat(1e6))]))).embedded
    expect(title).toHaveLength(200)
    const bomb = png([zTXt('Description', 'a'.repeat(2e7)), tEXt('Author', 'Ann')])
    expect((await inspect(bomb)).embedded).toEqual({ creator: 'Ann' })
  })
})

test('a camera with no GPS signal records no location', async () => {
  const data = jpeg(
    exifSegment({ 34853: { directory: { 2: degrees(0, 0), 4: degrees(0, 0) } } }),
    xmpSegment(xmp('', 'exif:GPSVersionID="2.2.0.0" exif:GPSLatitude="0,0.000N"')),
  )
  expect((await inspect(data)).hasLocation).toBe(false)
})

describe('the AI note', () => {
  const note = { model: 'dream_v8', prompt: 'a héron,\nat dusk', seed: '18446744073709551615' }
  const { prompt, seed } = note
  const json = (value) => JSON.stringify(value).replace(`"${seed}"`, seed).replace('"NaN"', 'NaN')
  const settings = `${prompt}\nNegative prompt: blur\nSteps: 20, Seed: ${seed}, Model hash: 1f, Model: dream_v8, Version: 1`
  const graph = {
    1: { class_type: 'CLIPTextEncode', inputs: { text: 'blur' }, is_changed: ['NaN'] },
    2: { class_type: 'CLIPTextEncode', inputs: { text: prompt } },
    3: { class_type: 'KSampler', inputs: { seed, negative: ['1', 0], positive: ['5', 0] } },
    4: { class_type: 'CheckpointLoaderSimple', inputs: { ckpt_name: 'C:\\ann\\dream_v8.safetensors' } },
    5: { class_type: 'Mix', inputs: { conditioning: ['5', 0], conditioning_1: ['2', 0] } },
  }

  test.each([
    ['Automatic1111, tEXt', tEXt('parameters', settings)],
    ['Automatic1111, zTXt', zTXt('parameters', settings)],
    ['Automatic1111, iTXt', iTXt('parameters', settings)],
    ['ComfyUI', tEXt('prompt', json(graph))],
    [
      'InvokeAI',
      tEXt('invokeai_metadata', json({ positive_prompt: prompt, seed, model: { name: 'dream_v8' } })),
    ],
    ['SwarmUI', tEXt('parameters', json({ sui_image_params: { ...note, model: 'sd/dream_v8' } }))],
    ['Fooocus', tEXt('parameters', json({ prompt, seed, base_model: 'dream_v8.safetensors' }))],
    [
      'NovelAI',
      tEXt('Software', 'NovelAI'),
      tEXt('Source', 'dream_v8'),
      tEXt('Description', prompt),
      tEXt('Comment', json({ seed })),
    ],
  ])('comes from %s, and the prompt is no description', async (_, ...chunks) => {
    expect(await inspect(png(chunks))).toEqual({
      mediaType: 'image/png',
      embedded: {},
      hasLocation: false,
      aiNote: note,
    })
  })

  test('is not made up from other text', async () => {
    const data = png([tEXt('Comment', '{"a":1}'), tEXt('parameters', 'dpi=300'), tEXt('prompt', '{')])
    expect((await inspect(data)).aiNote).toBeUndefined()
  })
})

test.each([
  ['TIFF', () => tiff({ 34853: gps }, { gap: 2e7 })],
  [
    'PNG',
    () =>
      png([], [...Array(2000).fill(chunk('IDAT', Buffer.alloc(8192))), chunk('eXIf', tiff({ 34853: gps }))]),
  ],
  [
    'CR3',
    () =>
      bytes(
        box('ftyp', 'crx ', u32(1)),
        box('mdat', Buffer.alloc(2e7)),
        box('moov', box('CMT4', tiff(gps.directory))),
      ),
  ],
])('a position at the far end of a large %s is found by reading little of it', async (_, make) => {
  let read = 0
  class Watched extends File {
    slice(start, end) {
      read += end - start
      return super.slice(start, end)
    }
  }
  expect((await inspectFile(new Watched([make()], 'large'))).hasLocation).toBe(true)
  expect(read).toBeLessThan(500_000)
})

test('damage never rejects, and a file that cannot be read does', async () => {
  const exif = { 315: text('Ann Lee'), 34853: gps }
  const files = [
    jpeg(exifSegment(exif)),
    heic(tiff(exif)),
    tiff(exif),
    psd(resource(1058, tiff(exif))),
    png([zTXt('Title', 'Tide')]),
    mp3({ TIT2: bytes([0], 'Tide') }),
  ]
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 })
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), damage, fc.nat(60), async (file, changes, cut) => {
      const data = Buffer.from(file)
      for (const [at, value] of changes) data[at % Math.min(data.length, 300)] = value
      expect((await inspect(data.subarray(0, data.length - cut))).mediaType).toMatch(/^\w+\//)
    }),
    { seed: 7, numRuns: 300 },
  )

  class Gone extends File {
    slice = () => ({ arrayBuffer: () => Promise.reject(new DOMException('', 'NotFoundError')) })
  }
  await expect(inspectFile(new Gone(['a'], 'gone'))).rejects.toMatchObject({
    problem: { code: 'file-unreadable' },
  })
})
