import { createReadStream } from 'node:fs'
import { Readable } from 'node:stream'
import type { HttpBindings } from '@hono/node-server'
import { Message } from '@ucanto/core'
import { CAR } from '@ucanto/transport'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { cors } from 'hono/cors'
import { parseCid } from '#core/base/parse-cid.ts'
import { openAgentStore } from './agent-store.ts'
import { openBlobs, WrongBodyError } from './blobs.ts'
import type { Disk } from './disk.ts'
import type { Service } from './service.ts'

type App = Hono<{ Bindings: HttpBindings }>

const maxMessageBytes = 4 * 1024 * 1024

export function createRoutes({ disk, service }: { disk: Disk; service: Service }): App {
  const blobs = openBlobs(disk)
  const { receipts } = openAgentStore(disk)
  const app: App = new Hono()

  // Any origin may call: authority comes from UCANs and allocations, never from cookies.
  app.use(cors({ allowMethods: ['GET', 'HEAD', 'POST', 'PUT'], maxAge: 7200 }))

  app.post('/', bodyLimit({ maxSize: maxMessageBytes }), async (c) => {
    const request = { headers: c.req.header(), body: new Uint8Array(await c.req.arrayBuffer()) }
    // Storacha's handler throws on a body that it cannot decode, which would become a 500.
    const message = await CAR.request.decode(request).catch(() => undefined)
    if (!message) return c.text('The body is not a UCAN message.', 400)
    return toResponse(await service(request))
  })

  app.get('/receipt/:task{[a-zA-Z0-9]{1,100}}', async (c) => {
    const task = parseCid(c.req.param('task'))
    if (!task) return c.text('That is not a CID.', 400)
    const receipt = await receipts.get(task)
    if (receipt.error) return c.text('There is no receipt for that task.', 404)
    return toResponse(CAR.response.encode(await Message.build({ receipts: [receipt.ok] })))
  })

  app.put('/blob/:name{[0-9a-f]{64}}', async (c) => {
    const blob = { name: c.req.param('name'), size: Number(c.req.query('size')) }
    if (!(await blobs.isAllocated(blob))) return c.text('That blob has no allocation.', 403)
    const { incoming } = c.env
    try {
      // Leaving the loop early must not close the socket, or the sender would not get the error.
      await blobs.write(blob, incoming.iterator({ destroyOnReturn: false }))
      return c.body(null, 200)
    } catch (error) {
      if (error instanceof WrongBodyError) return c.text(error.message, 400)
      if (incoming.readableAborted) return c.text('The body was cut short.', 400)
      throw error
    }
  })

  app.get('/blob/:name{[0-9a-f]{64}}', async (c) => {
    const name = c.req.param('name')
    const size = await blobs.sizeOf(name)
    if (size === undefined) return c.text('There is no such blob.', 404)
    const headers = {
      'Content-Length': String(size),
      'Content-Type': 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
    }
    if (c.req.method === 'HEAD') return c.body(null, 200, headers)
    const body = Readable.toWeb(createReadStream(disk.path('blobs', name))) as ReadableStream
    return c.body(body, 200, headers)
  })

  return app
}

function toResponse({ status = 200, headers, body }: Awaited<ReturnType<Service>>): Response {
  return new Response(new Uint8Array(body), { status, headers })
}
