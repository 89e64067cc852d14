// Small files with metadata, built byte by byte.

import { crc32, deflateSync } from 'node:zlib'

export const bytes = (...parts) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  )

const number = (size) => (value, isLittle) => {
  const buffer = Buffer.alloc(size)
  buffer[isLittle ? 'writeUIntLE' : 'writeUIntBE'](value, 0, size)
  return buffer
}
export const u16 = number(2)
export const u32 = number(4)

/** The numerator of the seconds of both coordinates, to search a copy for. */
export const secret = 0x0badcafe

export const text = (value, encoding = 'utf8') => ({ type: 2, data: Buffer.from(`${value}\0`, encoding) })
export const wide = (value) => ({ type: 1, data: Buffer.from(`${value}\0`, 'utf16le') })
export const short = (value) => ({ type: 3, numbers: [value] })
export const degrees = (whole, seconds = secret) => ({ type: 5, numbers: [whole, 1, 0, 1, seconds, 1e7] })
export const gps = { directory: { 1: text('N'), 2: degrees(51), 3: text('E'), 4: degrees(4) } }

/** `gap` bytes of pixels lie between the header and the directories. */
export function tiff(tags, { isLittle = false, gap = 0 } = {}) {
  function writeDirectory(tags, at) {
    const entries = Object.entries(tags)
    let values = Buffer.alloc(0)
    const table = entries.map(([tag, { type = 4, data, numbers, directory }]) => {
      const offset = at + 6 + entries.length * 12 + values.length
      const value = directory
        ? writeDirectory(directory, offset)
        : (data ?? bytes(...numbers.map((each) => (type === 3 ? u16 : u32)(each, isLittle))))
      const count = directory ? 1 : value.length / ({ 3: 2, 4: 4, 5: 8 }[type] ?? 1)
      const head = bytes(u16(Number(tag), isLittle), u16(type, isLittle), u32(count, isLittle))
      if (value.length <= 4) return bytes(head, value, Buffer.alloc(4 - value.length))
      values = bytes(values, value, Buffer.alloc(value.length % 2))
      return bytes(head, u32(offset, isLittle))
    })
    return bytes(u16(entries.length, isLittle), ...table, u32(0), values)
  }
  const header = bytes(isLittle ? 'II*\0' : 'MM\0*', u32(8 + gap, isLittle))
  return bytes(header, Buffer.alloc(gap, 0x55), writeDirectory(tags, 8 + gap))
}

export const xmp = (body, attributes = '') =>
  Buffer.from(
    `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:exif="http://ns.adobe.com/exif/1.0/" ${attributes}>${body}</rdf:Description></rdf:RDF></x:xmpmeta>`,
  )

export const segment = (marker, ...body) => bytes([0xff, marker], u16(bytes(...body).length + 2), ...body)
export const exifSegment = (tags, options) => segment(0xe1, 'Exif\0\0', tiff(tags, options))
export const xmpSegment = (packet) => segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', packet)
export const jpeg = (...segments) =>
  bytes([0xff, 0xd8], ...segments, segment(0xda, 'scan'), 'pixels', [0xff, 0xd9])

export const resource = (id, data) =>
  bytes('8BIM', u16(id), '\0\0', u32(data.length), data, Buffer.alloc(data.length % 2))
export const psd = (...resources) =>
  bytes('8BPS', u16(1), Buffer.alloc(20), u32(0), u32(bytes(...resources).length), ...resources, 'pixels')

export function chunk(type, ...data) {
  const body = bytes(type, ...data)
  return bytes(u32(body.length - 4), body, u32(crc32(body)))
}
export const tEXt = (keyword, value) => chunk('tEXt', `${keyword}\0`, Buffer.from(value))
export const zTXt = (keyword, value) => chunk('zTXt', `${keyword}\0\0`, deflateSync(value))
export const iTXt = (keyword, value) => chunk('iTXt', `${keyword}\0\x01\0en\0\0`, deflateSync(value))

/** One orange pixel. */
export const png = (before = [], after = []) =>
  bytes(
    '\x89PNG\r\n\x1a\n',
    chunk('IHDR', u32(1), u32(1), [8, 2, 0, 0, 0]),
    ...before,
    chunk('IDAT', deflateSync(bytes([0, 200, 110, 60]))),
    ...after,
    chunk('IEND'),
  )

export function webp(chunks) {
  const all = Object.entries({ VP8X: bytes([0x0c], Buffer.alloc(9)), 'VP8 ': bytes('pixel'), ...chunks })
  const body = bytes(
    ...all.map(([name, data]) => bytes(name, u32(data.length, true), data, Buffer.alloc(data.length % 2))),
  )
  return bytes('RIFF', u32(body.length + 4, true), 'WEBP', body)
}

export const box = (type, ...body) => bytes(u32(bytes(...body).length + 8), type, ...body)

export function heic(exif, packet = xmp(''), brand = 'heic') {
  const items = [
    ['hvc1\0', bytes('pixels')],
    ['Exif\0', bytes(u32(6), 'Exif\0\0', exif)],
    ['mime\0application/rdf+xml\0', packet],
  ]
  function head(start) {
    const places = items.map(([, data], index) => {
      const offset = start + bytes(...items.slice(0, index).map(([, each]) => each)).length
      return bytes(u16(index + 1), u16(0), u16(0), u16(1), u32(offset), u32(data.length))
    })
    const kinds = items.map(([type], index) => box('infe', [2, 0, 0, 0], u16(index + 1), u16(0), type))
    return bytes(
      box('ftyp', brand, u32(0), 'mif1', brand),
      box(
        'meta',
        u32(0),
        box('iinf', u32(0), u16(3), ...kinds),
        box('iloc', [1, 0, 0, 0, 0x44, 0], u16(3), ...places),
      ),
    )
  }
  return bytes(head(head(0).length + 8), box('mdat', ...items.map(([, data]) => data)))
}

export function mp3(frames) {
  const body = bytes(...Object.entries(frames).map(([id, data]) => bytes(id, u32(data.length), u16(0), data)))
  const sound = bytes([0xff, 0xfb, 0x90, 0], Buffer.alloc(413))
  return bytes('ID3', [3, 0, 0, 0, 0, body.length >> 7, body.length & 127], body, sound, sound, sound, sound)
}
