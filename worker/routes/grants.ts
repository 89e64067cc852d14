import { Hono } from 'hono'
import type { GrantResponse } from '../api.ts'
import { charge } from '../grants/charge.ts'
import { checkFileSize, grantRequestSchema } from '../grants/claims.ts'
import { delegateUpload } from '../grants/delegate-upload.ts'
import { limitWallet } from '../middleware/limit-rate.ts'
import { requireWallet, type SignedInEnv } from '../middleware/require-wallet.ts'
import { validate } from '../middleware/validate.ts'
import { RefusalError } from '../refusal.ts'
import { now, toIsoTime } from '../time.ts'

export const grants = new Hono<SignedInEnv>().post(
  '/',
  requireWallet,
  limitWallet,
  validate('json', grantRequestSchema),
  async (c) => {
    const { address, agent, uploads } = c.req.valid('json')
    const { wallet, settings } = c.var
    const { limits } = settings.config
    const { provider } = settings
    if (provider.kind !== 'storacha') throw new RefusalError({ code: 'bad-request' }, 'Ask for URLs.')

    // The wallet may have changed account since it signed in, and the old one must not pay.
    if (address !== wallet) throw new RefusalError({ code: 'sign-in-required' }, `Sign in as ${address}.`)
    for (const upload of uploads) checkFileSize(upload, limits.fileBytes)

    const grantedAt = now()
    const expiresAt = grantedAt + settings.grantSeconds
    await charge(
      c.env.DB,
      { wallet, agent: agent.did(), uploads, grantedAt, expiresAt },
      { quotaBytes: limits.walletQuotaBytes, budgetBytes: settings.dailyBudgetBytes },
    )
    const delegations = await Promise.all(
      uploads.map((upload) => delegateUpload(provider, { agent, upload, expiresAt })),
    )

    const { space } = provider
    return c.json({ space, delegations, expiresAt: toIsoTime(expiresAt) } satisfies GrantResponse)
  },
)
