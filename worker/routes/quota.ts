import { Hono } from 'hono'
import type { QuotaResponse } from '#core/site/api.ts'
import { requireWallet, type SignedInEnv } from '../middleware/authorize.ts'

export const quota = new Hono<SignedInEnv>().get('/', requireWallet, async (c) => {
  const usedBytes = await c.env.DB.prepare('SELECT bytes FROM wallet_usage WHERE wallet = ?')
    .bind(c.var.wallet.toLowerCase())
    .first<number>('bytes')
  const quotaBytes = c.var.settings.config.limits.walletQuotaBytes
  return c.json({ usedBytes: usedBytes ?? 0, quotaBytes } satisfies QuotaResponse)
})
