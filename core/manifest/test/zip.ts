import { inflateRawSync } from 'node:zlib'
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core.js'

/** `files` maps a name to text or bytes, or to `[content, options]` for zip.js. */
export async function zip(files, level = 0) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { level, useWebWorkers: false, dataDescriptor: false })
  for (const [name, file] of Object.entries(files)) {
    const [content, options] = Array.isArray(file) ? file : [file]
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))), options)
  }
  return writer.close()
}

/** Reads without zip.js, so that it is an independent check of the zips that Colophon writes. */
export function unzip(bytes) {
  const data = Buffer.from(bytes)
  const files = {}
  let at = data.readUInt32LE(data.lastIndexOf('PK\x05\x06') + 16)
  while (data.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    const [method, nameLength, extraLength, commentLength] = [10, 28, 30, 32].map((n) =>
      data.readUInt16LE(at + n),
    )
    const header = data.readUInt32LE(at + 42)
    const start = header + 30 + data.readUInt16LE(header + 26) + data.readUInt16LE(header + 28)
    const content = data.subarray(start, start + data.readUInt32LE(at + 20))
    files[data.toString('utf8', at + 46, at + 46 + nameLength)] = new Uint8Array(
      method ? inflateRawSync(content) : content,
    )
    at += 46 + nameLength + extraLength + commentLength
  }
  return files
}
