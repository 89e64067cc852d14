import { createHmac } from 'node:crypto'
import { createMiddleware } from 'hono/factory'
import { withRetry } from 'viem'
import { now } from '#core/base/time.ts'
import type { Webhook } from '#core/settings/operator.ts'
import type { GrantEvent } from '#core/site/operator-api.ts'
import type { AppEnv } from '../env.ts'
import { logError } from '../log-error.ts'
import { findGrant } from './grant-log.ts'

// At most 20 seconds in all, of the 30 that a Worker may run after its response.
const attemptMs = 5_000
const retries = { retryCount: 2, delay: ({ count }: { count: number }) => 1_000 * 4 ** count }

/** Sends the grant that a route has logged to the operator's webhook. The response does not wait for it. */
export const announceGrant = createMiddleware<AppEnv>(async (c, next) => {
  await next()
  const { grantId, settings } = c.var
  const { webhook } = settings.operator
  if (!webhook || !grantId) return

  const source = { site: new URL(c.req.url).origin, chainId: settings.config.network.id }
  // Read back from the log, which holds nothing that lets anyone upload.
  const announcing = findGrant(c.env.DB, grantId).then(async (grant) => {
    if (grant) await deliver(webhook, { type: 'grant', ...source, grant })
  })
  c.executionCtx.waitUntil(announcing.catch((error) => logError(c.env, error)))
})

async function deliver(webhook: Webhook, event: GrantEvent): Promise<void> {
  const body = JSON.stringify(event)
  let status: number | undefined
  async function attempt(): Promise<void> {
    status = await post(webhook, body)
    if (status && status < 300) return
    throw new Error(
      `The webhook missed grant ${event.grant.id}: ${status ? `status ${status}` : 'no answer'}.`,
    )
  }
  await withRetry(attempt, { ...retries, shouldRetry: () => !status || status === 429 || status >= 500 })
}

/** The status, or undefined if there was no answer. The error is dropped, since it may quote the URL. */
async function post({ url, secret }: Webhook, body: string): Promise<number | undefined> {
  const time = now()
  const signature = createHmac('sha256', secret).update(`${time}.${body}`).digest('hex')
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Colophon-Signature': `t=${time},v1=${signature}` },
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(attemptMs),
    })
    await response.body?.cancel()
    return response.status
  } catch {
    return undefined
  }
}
