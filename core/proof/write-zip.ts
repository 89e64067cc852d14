import { BlobReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core.js'

export type ZipEntry = [name: string, content: Blob | string | Uint8Array<ArrayBuffer>]

/** An uncompressed zip. It is streamed into a Blob, which a browser keeps on disk when it is large. */
export async function writeZip(entries: ZipEntry[]): Promise<Blob> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>()
  async function write(): Promise<void> {
    const zip = new ZipWriter(writable, { level: 0, useWebWorkers: false, extendedTimestamp: false })
    for (const [name, content] of entries) await zip.add(name, new BlobReader(new Blob([content])))
    await zip.close()
  }
  return (await Promise.all([new Response(readable).blob(), write()]))[0]
}
