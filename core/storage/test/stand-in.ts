import { cors } from 'hono/cors'
import { toHex } from 'viem'
import { listen } from '#cli/process/listen.ts'
import { createRoutes } from '#cli/sandbox/gateway/routes.ts'

/**
 * What the stand-ins share: blocks in memory, a gateway over them, a CORS rule, a clock that a test can put
 * forward, a log of requests, and `intercept`, by which a test answers in the vendor's place.
 */
export async function startStandIn(rule, createApp) {
  const blocks = new Map()
  const standIn = {
    requests: [],
    intercept: undefined,
    skewSeconds: 0,
    now: () => Date.now() / 1000 + standIn.skewSeconds,
    hold: ({ cid, bytes }) => blocks.set(toHex(cid.multihash.digest), bytes),
    wipe: () => blocks.clear(),
  }
  const gateway = await listen(0, () =>
    createRoutes({ get: async ({ digest }) => blocks.get(toHex(digest)) }),
  )
  const service = await listen(0, (url) =>
    createApp(standIn, url, [
      cors(rule),
      async (c, next) => {
        standIn.requests.push({ method: c.req.method, url: c.req.url })
        const answer = await standIn.intercept?.(c.req.raw)
        // A client may break off. Hono keeps the body for the route.
        if (!(await c.req.arrayBuffer().catch(() => undefined))) return c.body(null, 400)
        return answer || next()
      },
    ]),
  )
  return Object.assign(standIn, {
    url: service.url,
    gateway: gateway.url,
    close: () => Promise.all([service.close(), gateway.close()]),
  })
}
