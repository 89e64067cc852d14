import { type Context, Hono } from 'hono'
import type { Address } from 'viem'
import { now, toIsoTime } from '#core/base/time.ts'
import type { CarTarget, GrantResponse, PinataTarget, UrlGrantResponse } from '#core/site/api.ts'
import { charge } from '../grants/charge.ts'
import { checkFileSize, grantRequestSchema, type Upload, urlGrantRequestSchema } from '../grants/claims.ts'
import { delegateUpload } from '../grants/delegate-upload.ts'
import { grantPinata, maxPinataFiles } from '../grants/grant-pinata.ts'
import { presignCar } from '../grants/presign-car.ts'
import { limitWallet } from '../middleware/limit-rate.ts'
import { requireWallet, type SignedInEnv } from '../middleware/require-wallet.ts'
import { validate } from '../middleware/validate.ts'
import { RefusalError } from '../refusal.ts'

type Bill = { agent: string; uploads: Upload[]; grantedAt: number; expiresAt: number }

function admit(c: Context<SignedInEnv>, address: Address, uploads: Upload[]): void {
  // The wallet may have changed account since it signed in, and the old one must not pay.
  if (address !== c.var.wallet) throw new RefusalError({ code: 'sign-in-required' }, `Sign in as ${address}.`)
  for (const upload of uploads) checkFileSize(upload, c.var.settings.config.limits.fileBytes)
}

/** Every provider's grants are charged and logged here. */
async function pay(c: Context<SignedInEnv>, bill: Bill): Promise<void> {
  const { wallet, settings } = c.var
  const id = await charge(
    c.env.DB,
    { wallet, ...bill },
    { quotaBytes: settings.config.limits.walletQuotaBytes, budgetBytes: settings.dailyBudgetBytes },
  )
  c.set('grantId', id)
}

function badRequest(message: string): RefusalError {
  return new RefusalError({ code: 'bad-request' }, message)
}

export const grants = new Hono<SignedInEnv>()
  .post('/', requireWallet, limitWallet, validate('json', grantRequestSchema), async (c) => {
    const { address, agent, uploads } = c.req.valid('json')
    const { provider, grantSeconds } = c.var.settings
    if (provider.kind !== 'storacha') throw badRequest(`With ${provider.kind}, ask /api/grants/urls.`)
    admit(c, address, uploads)

    const grantedAt = now()
    const expiresAt = grantedAt + grantSeconds
    await pay(c, { agent: agent.did(), uploads, grantedAt, expiresAt })
    const delegations = await Promise.all(
      uploads.map((upload) => delegateUpload(provider, { agent, upload, expiresAt })),
    )
    return c.json<GrantResponse>({ space: provider.space, delegations, expiresAt: toIsoTime(expiresAt) })
  })
  .post('/urls', requireWallet, limitWallet, validate('json', urlGrantRequestSchema), async (c) => {
    const { address: wallet, files } = c.req.valid('json')
    const { provider, grantSeconds: seconds } = c.var.settings
    if (provider.kind === 'storacha') throw badRequest('With storacha, ask /api/grants.')
    const uploads = files.map(({ root, ...blob }) => ({ root, shards: [blob] }))
    admit(c, wallet, uploads)

    const agent = provider.kind
    const grantedAt = now()
    if (provider.kind === 's3') {
      await pay(c, { agent, uploads, grantedAt, expiresAt: grantedAt + seconds })
      const targets = await Promise.all(files.map((car) => presignCar(provider, { wallet, car, seconds })))
      return c.json<UrlGrantResponse<CarTarget>>({ targets })
    }

    if (files.length > maxPinataFiles) throw badRequest(`Ask for at most ${maxPinataFiles} URLs at a time.`)
    const targets = await grantPinata(provider, {
      db: c.env.DB,
      wallet,
      files,
      grantedAt,
      maxSeconds: seconds,
      pay: (uploads, expiresAt) => pay(c, { agent, uploads, grantedAt, expiresAt }),
    })
    return c.json<UrlGrantResponse<PinataTarget>>({ targets })
  })
