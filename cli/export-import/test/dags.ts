import { createHash } from 'node:crypto'
import { buffer } from 'node:stream/consumers'
import { CarWriter } from '@ipld/car'
import * as UnixFS from '@ipld/unixfs'
import { withMaxChunkSize } from '@ipld/unixfs/file/chunker/fixed'
import { withWidth } from '@ipld/unixfs/file/layout/balanced'
import { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { onTestFinished } from 'vitest'
import { listen } from '../../process/listen.ts'

/** The same bytes for the same seed, with no chunk repeated. */
export const noise = (seed, outputLength) => createHash('shake128', { outputLength }).update(seed).digest()

/** Encodes as another tool would, with a library's writer. An object is a folder. Children come before parents. */
export async function makeDag(
  content,
  { version = 0, chunk = 256 * 1024, width = 174, rawLeaves = false } = {},
) {
  const blocks = []
  const writer = UnixFS.createWriter({
    writable: new WritableStream({ write: (block) => void blocks.push(block) }, { highWaterMark: 1000 }),
    settings: UnixFS.configure({
      chunker: withMaxChunkSize(chunk),
      fileLayout: withWidth(width),
      linker: { createLink: (code, digest) => CID.create(version, code, digest) },
      ...(rawLeaves && { fileChunkEncoder: raw, smallFileEncoder: raw }),
    }),
  })
  async function add(entry) {
    if (typeof entry === 'string' || ArrayBuffer.isView(entry)) {
      const file = writer.createFileWriter()
      await file.write(Buffer.from(entry))
      return file.close()
    }
    const folder = writer.createDirectoryWriter()
    for (const [name, inner] of Object.entries(entry)) folder.set(name, await add(inner))
    return folder.close()
  }
  const { cid: root } = await add(content)
  await writer.close()
  return { root, blocks, content }
}

async function toCar(root, blocks) {
  const { writer, out } = CarWriter.create([root])
  const bytes = buffer(out)
  for (const block of blocks) await writer.put(block)
  await writer.close()
  return bytes
}

/** A gateway that offers one way of reading. `alter` has the last word on each body, or gives a response. */
export async function serveDags(dags, { offers = 'raw', alter = (body) => body } = {}) {
  const requests = []
  async function fetch(request) {
    const url = new URL(request.url)
    const [cid, format] = [url.pathname.split('/')[2], url.searchParams.get('format')]
    requests.push({ cid, format })
    const dag = dags.find(({ root }) => `${root}` === cid)
    const bodies = {
      raw: () => dags.flatMap(({ blocks }) => blocks).find((block) => `${block.cid}` === cid)?.bytes,
      car: () => dag && toCar(dag.root, dag.blocks),
      plain: () => dag && Buffer.from(dag.content),
    }
    if (offers !== 'plain' && format !== offers) return new Response(null, { status: 406 })
    const body = await bodies[offers]()
    const answer = body ? alter(body, cid) : new Response(null, { status: 404 })
    const type = offers === 'plain' ? 'application/octet-stream' : `application/vnd.ipld.${offers}`
    return answer instanceof Response ? answer : new Response(answer, { headers: { 'content-type': type } })
  }
  const { url, close } = await listen(0, () => ({ fetch }))
  onTestFinished(close)
  return { url, requests }
}

export function flipLastByte(bytes) {
  const copy = Buffer.from(bytes)
  copy[copy.length - 1] ^= 1
  return copy
}
