import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'

export type Listener = { url: string; close(): Promise<void> }

type App = { fetch: Parameters<typeof getRequestListener>[0] }

/**
 * Serves an app on loopback only. Port 0 takes any free port, so the app is made once its URL is known.
 * A taken port rejects with Node's own `EADDRINUSE` error.
 */
export async function listen(port: number, createApp: (url: string) => App): Promise<Listener> {
  const server = createServer().listen(port, '127.0.0.1')
  await once(server, 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  // The adapter would otherwise replace the global Request and Response, for everything in the process.
  const handle = getRequestListener(createApp(url).fetch, { overrideGlobalObjects: false })
  const handling = new Set<Promise<void>>()
  server.on('request', (request, response) => {
    const handled = handle(request, response).finally(() => handling.delete(handled))
    handling.add(handled)
  })

  return {
    url,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve))
      server.closeAllConnections()
      // A handler outlives its connection, and must not write to the data folder after this resolves.
      await Promise.allSettled([closed, ...handling])
    },
  }
}

export async function assertPortFree(port: number): Promise<void> {
  await (await listen(port, () => ({ fetch: () => new Response(null, { status: 503 }) }))).close()
}
