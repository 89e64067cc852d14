// A bucket that imports CARs, from AWS's description of Signature Version 4 and Filebase's of its import header.
// It shares no signing code with the worker.

import { createHash, createHmac, randomUUID } from 'node:crypto'
import { CarBufferReader } from '@ipld/car/buffer-reader'
import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { encodeLeaf } from '#core/storage/pack/unixfs.ts'
import { startStandIn } from './stand-in.ts'

const [bucket, region, accessKeyId] = ['works', 'eu-west-7', 'COLOPHONTESTKEY']

// The rule in docs/operators.md.
const rule = {
  allowMethods: ['PUT', 'HEAD'],
  allowHeaders: ['x-amz-checksum-sha256', 'x-amz-meta-import'],
  exposeHeaders: ['x-amz-meta-cid'],
}

const hash = (bytes, encoding = 'hex') => createHash('sha256').update(bytes).digest(encoding)
const hmac = (key, text) => createHmac('sha256', key).update(text).digest()
const encode = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)

function refuse(status, code) {
  const xml = `<?xml version="1.0" encoding="UTF-8"?><Error><Code>${code}</Code><Message>${code}</Message></Error>`
  throw new HTTPException(status, { res: new Response(xml, { status }) })
}

/** A signature is in the query or in the Authorization header. */
function readSignature({ headers }, query) {
  const field = (name) =>
    query.get(`X-Amz-${name}`) ?? new RegExp(`${name}=([^,]+)`).exec(headers.get('Authorization'))?.[1]
  return {
    credential: field('Credential') ?? refuse(403, 'AccessDenied'),
    names: field('SignedHeaders').split(';'),
    signature: field('Signature'),
    date: query.get('X-Amz-Date') ?? headers.get('x-amz-date'),
    seconds: Number(query.get('X-Amz-Expires') ?? 900),
  }
}

function authorize(request, secret, now) {
  const { pathname, searchParams: query } = new URL(request.url)
  const { credential, names, signature, date, seconds } = readSignature(request, query)
  const scope = [date.slice(0, 8), region, 's3', 'aws4_request']
  if (!credential.startsWith(`${accessKeyId}/`)) refuse(403, 'InvalidAccessKeyId')
  const signedAt = Date.parse(date.replace(/(....)(..)(..)T(..)(..)/, '$1-$2-$3T$4:$5:')) / 1000
  if (now > signedAt + seconds) refuse(403, 'AccessDenied')
  for (const name of request.headers.keys())
    if (name.startsWith('x-amz-') && !names.includes(name)) refuse(403, 'AccessDenied')

  const canonical = [
    request.method,
    pathname,
    [...query]
      .filter(([name]) => name !== 'X-Amz-Signature')
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map((pair) => pair.map(encode).join('='))
      .join('&'),
    names.map((name) => `${name}:${request.headers.get(name)}\n`).join(''),
    names.join(';'),
    request.headers.get('x-amz-content-sha256') ?? 'UNSIGNED-PAYLOAD',
  ].join('\n')
  const text = ['AWS4-HMAC-SHA256', date, scope.join('/'), hash(canonical)].join('\n')
  const key = scope.reduce(hmac, `AWS4${secret}`)
  if (hmac(key, text).toString('hex') !== signature) refuse(403, 'SignatureDoesNotMatch')
}

function readCar(bytes) {
  try {
    const reader = CarBufferReader.fromBytes(bytes)
    const [root] = reader.getRoots()
    const blocks = reader.blocks()
    const isSound = ({ cid, bytes }) => hash(bytes) === Buffer.from(cid.multihash.digest).toString('hex')
    if (reader.has(root) && blocks.every(isSound)) return { root, blocks }
  } catch {}
  return refuse(400, 'InvalidArgument')
}

async function wrap(bytes) {
  const leaf = await encodeLeaf(bytes, 0)
  return { root: leaf.cid, blocks: [leaf] }
}

export async function startS3() {
  const secret = `secret/${randomUUID()}`
  const objects = new Map()

  const standIn = await startStandIn(rule, (standIn, _origin, middleware) =>
    new Hono().use(...middleware).on(['GET', 'PUT'], '/:bucket/:key{.+}', async (c) => {
      const bytes = new Uint8Array(await c.req.arrayBuffer())
      authorize(c.req.raw, secret, standIn.now())
      if (c.req.param('bucket') !== bucket) refuse(404, 'NoSuchBucket')
      const key = c.req.param('key')

      if (c.req.method === 'PUT') {
        if (!c.req.header('Content-Length')) refuse(411, 'MissingContentLength')
        const checksum = c.req.header('x-amz-checksum-sha256')
        if (checksum && checksum !== hash(bytes, 'base64')) refuse(400, 'BadDigest')
        const imports = standIn.importsCars && c.req.header('x-amz-meta-import') === 'car'
        const { root, blocks } = imports ? readCar(bytes) : await wrap(bytes)
        blocks.forEach(standIn.hold)
        objects.set(key, root.toString())
      }
      return c.body(null, 200, { 'x-amz-meta-cid': objects.get(key) ?? refuse(404, 'NoSuchKey') })
    }),
  )

  const settings = {
    COLOPHON_STORAGE: 's3',
    COLOPHON_S3_ENDPOINT: standIn.url,
    COLOPHON_S3_REGION: region,
    COLOPHON_S3_BUCKET: bucket,
    COLOPHON_S3_ACCESS_KEY_ID: accessKeyId,
    COLOPHON_S3_SECRET_ACCESS_KEY: secret,
    COLOPHON_GATEWAYS: standIn.gateway,
  }
  return Object.assign(standIn, { settings, secret, objects, importsCars: true })
}
