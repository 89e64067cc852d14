import { bodyLimit } from 'hono/body-limit'
import { createMiddleware } from 'hono/factory'
import { convertIPv6ToBinary, distinctRemoteAddr } from 'hono/utils/ipaddr'
import { now } from '#core/base/time.ts'
import type { AppEnv } from '../env.ts'
import { RefusalError } from '../refusal.ts'
import type { SignedInEnv } from './authorize.ts'

const windowSeconds = 60
const maxBodyBytes = 256 * 1024

export const limitClient = createMiddleware<AppEnv>(async (c, next) => {
  const ip = c.req.header('CF-Connecting-IP') ?? 'unknown'
  // One subscriber holds a whole IPv6 /64.
  const client = distinctRemoteAddr(ip) === 'IPv6' ? (convertIPv6ToBinary(ip) >> 64n).toString(16) : ip
  await countRequest(c.env.DB, `ip:${client}`, c.var.settings.requestsPerMinute)
  await next()
})

export const limitWallet = createMiddleware<SignedInEnv>(async (c, next) => {
  await countRequest(c.env.DB, `wallet:${c.var.wallet.toLowerCase()}`, c.var.settings.requestsPerMinute)
  await next()
})

async function countRequest(db: AppEnv['Bindings']['DB'], client: string, limit: number): Promise<void> {
  const time = now()
  const window = await db
    .prepare(
      `INSERT INTO request_counts (client, count, expires_at) VALUES (?1, 1, ?3)
       ON CONFLICT DO UPDATE SET
         count = iif(expires_at > ?2, count + 1, 1),
         expires_at = iif(expires_at > ?2, expires_at, ?3)
       RETURNING count, expires_at AS expiresAt`,
    )
    .bind(client, time, time + windowSeconds)
    .first<{ count: number; expiresAt: number }>()
  if (window && window.count > limit)
    throw new RefusalError(
      { code: 'rate-limited', retryAfterSeconds: window.expiresAt - time },
      `The limit is ${limit} requests a minute.`,
    )
}

const checkBodySize = bodyLimit({
  maxSize: maxBodyBytes,
  onError(): never {
    throw new RefusalError({ code: 'body-too-large' }, `A request's body may hold ${maxBodyBytes} bytes.`)
  },
})

/** Also reads the body: if it stays unread, workerd drops the connection during the next request. */
export const limitBody = createMiddleware((c, next) =>
  checkBodySize(c, async () => {
    if (c.req.raw.body) await c.req.text()
    await next()
  }),
)
