import { buffer } from 'node:stream/consumers'
import { ReadableStream } from 'node:stream/web'
import { type Context, Hono } from 'hono'
import { cors } from 'hono/cors'
import { parseCid } from '#core/base/parse-cid.ts'
import { type Listener, listen } from '../../process/listen.ts'
import { type Blocks, openBlocks } from '../storage/blocks.ts'
import { openDisk } from '../storage/disk.ts'
import { detectType, headBytes } from './detect-type.ts'
import { type Content, findContent } from './find-content.ts'

/** Node's types and the DOM's describe the same stream differently. */
type BodyStream = globalThis.ReadableStream<Uint8Array>

const rawType = 'application/vnd.ipld.raw'

/** An IPFS path gateway on loopback, over what the storage service keeps in `dataDir`. It asks no other node. */
export async function startGateway({ port, dataDir }: { port: number; dataDir: string }): Promise<Listener> {
  const blocks = openBlocks(await openDisk(dataDir))
  return listen(port, () => createRoutes(blocks))
}

export function createRoutes(blocks: Blocks): Hono {
  const app = new Hono()

  app.use(
    cors({
      allowMethods: ['GET', 'HEAD'],
      exposeHeaders: ['Accept-Ranges', 'Content-Disposition', 'Content-Length', 'Content-Range', 'ETag'],
      maxAge: 7200,
    }),
  )
  app.use(async (c, next) => {
    await next()
    // Anyone can store an SVG or a page. Opened directly, it gets no scripts and no origin.
    c.header('Content-Security-Policy', 'sandbox')
    c.header('X-Content-Type-Options', 'nosniff')
    // What is missing now may be stored in a moment.
    if (c.res.status >= 400) c.header('Cache-Control', 'no-store')
  })

  app.get('/ipfs/:cid/*', async (c) => {
    const root = parseCid(c.req.param('cid'))
    if (!root) return c.text('That is not a CID.', 400)
    const path = decodePath(new URL(c.req.url).pathname.split('/').slice(3).join('/'))
    if (path === undefined) return c.text('That path is malformed.', 400)
    const format = c.req.query('format') ?? (c.req.header('Accept')?.includes(rawType) ? 'raw' : undefined)
    if (format && format !== 'raw') return c.text('The only format is raw.', 400)

    const asBlock = format === 'raw'
    const content = await findContent(blocks, { root, path, asBlock })
    return content ? serve(c, content, asBlock) : c.text('No such file is stored here.', 404)
  })
  app.all('/ipfs/*', (c, next) =>
    ['GET', 'HEAD'].includes(c.req.method) ? next() : c.text('Only reading.', 405, { Allow: 'GET, HEAD' }),
  )

  return app
}

async function serve(c: Context, content: Content, asBlock: boolean): Promise<Response> {
  const { cid, size } = content
  const etag = asBlock ? `"${cid}.raw"` : `"${cid}"`
  const caching = { ETag: etag, 'Cache-Control': 'public, max-age=29030400, immutable', Vary: 'Accept' }
  if (c.req.header('If-None-Match')?.includes(etag)) return c.body(null, 304, caching)

  const isSameFile = (c.req.header('If-Range') ?? etag) === etag
  const range = isSameFile ? parseRange(c.req.header('Range'), size) : undefined
  if (range === 'unsatisfiable') return c.body(null, 416, { 'Content-Range': `bytes */${size}` })
  const { start, end } = range ?? { start: 0, end: size }

  const type = asBlock
    ? rawType
    : await detectType(await buffer(content.read(0, Math.min(size, headBytes))), size)
  const isDownload = asBlock || c.req.query('download') === 'true'
  return c.newResponse(
    c.req.method === 'HEAD' ? null : (ReadableStream.from(content.read(start, end)) as BodyStream),
    range ? 206 : 200,
    {
      ...caching,
      ...(range && { 'Content-Range': `bytes ${start}-${end - 1}/${size}` }),
      'Accept-Ranges': 'bytes',
      'Content-Disposition': toDisposition(isDownload ? 'attachment' : 'inline', c.req.query('filename')),
      'Content-Length': String(end - start),
      'Content-Type': type,
    },
  )
}

function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path)
  } catch {
    return undefined
  }
}

/** `end` is one past the last byte. */
type Range = { start: number; end: number }

// Not range-parser: it answers 416 to a reversed range, and to a suffix that is longer than the file.
/** One range of a `Range` header. Several ranges or a malformed one are ignored, as RFC 9110 allows. */
function parseRange(header: string | undefined, size: number): Range | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? []
  if (!first && !last) return undefined
  if (first && last && Number(last) < Number(first)) return undefined
  const start = first ? Number(first) : Math.max(0, size - Number(last))
  const end = first && last ? Math.min(size, Number(last) + 1) : size
  return start < end ? { start, end } : 'unsatisfiable'
}

// Not content-disposition: it writes `?` and raw quotes in the ASCII name, and keeps path and bidi characters.
/** A `Content-Disposition` (RFC 6266) that no file name can break out of. */
function toDisposition(kind: 'inline' | 'attachment', filename: string | undefined): string {
  if (!filename) return kind
  const name = [...filename.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\]/gu, '_')].slice(0, 255).join('')
  const ascii = name.replace(/[^ -~]|["%]/gu, '_')
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  return `${kind}; filename="${ascii}"; filename*=UTF-8''${encoded}`
}
