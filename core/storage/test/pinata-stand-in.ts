// Pinata's upload API, as docs.pinata.cloud and its SDK describe it. Where they are silent, this is strict.

import { createHmac, randomUUID } from 'node:crypto'
import * as UnixFS from '@ipld/unixfs'
import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { CID } from 'multiformats/cid'
import { sha256 } from 'multiformats/hashes/sha2'
import { encodeTree } from '#core/storage/pack/unixfs.ts'
import { startStandIn } from './stand-in.ts'

const leafBytes = 256 * 1024
const maxFormBytes = 100 * 1024 * 1024
// The SDK's own chunks are this long.
const maxChunkBytes = 50 * 1024 * 1024 + 1

function refuse(status, message) {
  throw new HTTPException(status, { res: Response.json({ error: { code: status, message } }, { status }) })
}

/** Smaller leaves than ours, and wrapped, so that no file at all gets our CID. */
async function chunk(content) {
  const leaves = []
  for (let start = 0; start < content.length; start += leafBytes) {
    const piece = content.subarray(start, start + leafBytes)
    const bytes = UnixFS.encode({ type: UnixFS.NodeType.File, layout: 'simple', content: piece })
    const cid = CID.createV1(UnixFS.code, await sha256.digest(bytes))
    leaves.push({ cid, bytes, contentByteLength: piece.length, dagByteLength: bytes.length })
  }
  const { root, branches } = await encodeTree(leaves.map(({ bytes: _bytes, ...link }) => link))
  return { cid: root.toString(), blocks: [...leaves, ...branches] }
}

export async function startPinata() {
  const jwt = `secret.${randomUUID()}`
  const signingKey = randomUUID()
  const sign = (terms) => createHmac('sha256', signingKey).update(terms).digest('hex')
  const uploads = new Map()
  const rule = { exposeHeaders: ['Location', 'Upload-Offset', 'Upload-Length', 'Upload-Cid'] }

  const standIn = await startStandIn(rule, (standIn, origin, middleware) => {
    function checkJwt(c) {
      if (c.req.header('Authorization') !== `Bearer ${jwt}`) refuse(401, 'Not Authorized')
    }

    function checkUrl(c) {
      const { terms = '', signature } = c.req.query()
      if (signature !== sign(terms)) refuse(401, 'Invalid signature')
      const signed = JSON.parse(terms)
      if (signed.id !== c.req.param('id')) refuse(401, 'Invalid signature')
      if (standIn.now() > signed.date + signed.expires) refuse(403, 'The signed URL has expired')
      return signed
    }

    function checkSize(signed, size) {
      if (size > (signed.max_file_size ?? Infinity)) refuse(413, 'The file exceeds max_file_size')
    }

    async function pin(content, networks) {
      const { cid, blocks } = await chunk(content)
      const isPublic = networks.every((network) => network === 'public')
      if (isPublic) blocks.forEach(standIn.hold)
      return { cid, size: content.length, network: isPublic ? 'public' : 'private' }
    }

    async function takeForm(c, signed) {
      const form = new Response(await c.req.arrayBuffer(), { headers: c.req.header() })
      const { file, network } = Object.fromEntries(await form.formData())
      if (!(file instanceof Blob)) refuse(400, 'No file')
      if (file.size > maxFormBytes) refuse(413, 'Use a resumable upload')
      checkSize(signed, file.size)
      const pinned = await pin(Buffer.from(await file.arrayBuffer()), [signed.network, network])
      return c.json({ data: { id: signed.id, name: file.name, number_of_files: 1, ...pinned } })
    }

    function begin(c, signed) {
      const length = Number(c.req.header('Upload-Length'))
      checkSize(signed, length)
      const network = atob(/\bnetwork (\S+?)(,|$)/.exec(c.req.header('Upload-Metadata'))?.[1] ?? '')
      uploads.set(signed.id, { length, network, offset: 0, chunks: [] })
      return c.body(null, 201, {
        Location: `${origin}/v3/files/${signed.id}/tus${new URL(c.req.url).search}`,
      })
    }

    const describe = ({ offset, length, cid }) => ({
      'Upload-Offset': String(offset),
      'Upload-Length': String(length),
      ...(cid && { 'Upload-Cid': cid }),
    })

    return new Hono()
      .use(...middleware)
      .post('/v3/files/sign', async (c) => {
        checkJwt(c)
        const body = await c.req.json()
        if (!Number.isInteger(body.date) || !Number.isInteger(body.expires)) refuse(400, 'date and expires')
        const id = randomUUID()
        const terms = JSON.stringify({ ...body, id })
        return c.json({
          data: `${origin}/v3/files/${id}?${new URLSearchParams({ terms, signature: sign(terms) })}`,
        })
      })
      .post('/v3/files/:id', (c) => (c.req.header('Upload-Length') ? begin : takeForm)(c, checkUrl(c)))
      .on(['GET', 'PATCH'], '/v3/files/:id/tus', async (c) => {
        const bytes = Buffer.from(await c.req.arrayBuffer())
        const signed = checkUrl(c)
        const upload = uploads.get(signed.id) ?? refuse(404, 'No such upload')
        if (c.req.method !== 'PATCH') return c.body(null, 200, describe(upload))

        if (c.req.header('Content-Type') !== 'application/offset+octet-stream') refuse(415, 'Content-Type')
        if (Number(c.req.header('Upload-Offset')) !== upload.offset) refuse(409, 'Mismatched offset')
        if (bytes.length > Math.min(maxChunkBytes, upload.length - upload.offset)) refuse(413, 'Too long')
        upload.chunks.push(bytes)
        upload.offset += bytes.length
        if (upload.offset === upload.length)
          upload.cid = (
            await pin(Buffer.concat(upload.chunks.splice(0)), [signed.network, upload.network])
          ).cid
        return c.body(null, 204, describe(upload))
      })
  })

  const settings = {
    COLOPHON_STORAGE: 'pinata',
    COLOPHON_PINATA_JWT: jwt,
    COLOPHON_PINATA_URL: standIn.url,
    COLOPHON_GATEWAYS: standIn.gateway,
  }
  return Object.assign(standIn, { settings, secret: jwt })
}
