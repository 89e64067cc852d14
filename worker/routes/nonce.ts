import { Hono } from 'hono'
import type { NonceResponse } from '#core/site/api.ts'
import type { AppEnv } from '../env.ts'
import { issueNonce } from '../sign-in/nonces.ts'
import { sweepExpired } from '../sweep.ts'

export const nonce = new Hono<AppEnv>().post('/', async (c) => {
  c.executionCtx.waitUntil(sweepExpired(c.env.DB))
  return c.json({ nonce: await issueNonce(c.env.DB) } satisfies NonceResponse)
})
