import { type Context, Hono } from 'hono'
import { now } from '#core/base/time.ts'
import type { GrantRequest, GrantResponse, UrlGrantResponse } from '#core/site/api.ts'
import { getServer, type IssueContext } from '#core/storage/servers.ts'
import { charge } from '../grants/charge.ts'
import { checkFileSize, grantRequestSchema, urlGrantRequestSchema } from '../grants/claims.ts'
import { expectCopies, findCopy } from '../grants/copies.ts'
import { requireWallet, type SignedInEnv } from '../middleware/authorize.ts'
import { limitWallet } from '../middleware/limits.ts'
import { validate } from '../middleware/validate.ts'
import { RefusalError } from '../refusal.ts'

export const grants = new Hono<SignedInEnv>()
  .post('/', requireWallet, limitWallet, validate('json', grantRequestSchema), async (c) => {
    const { config, storageAccount } = c.var.settings
    const { delegate } = getServer(config.storage)
    if (!delegate) throw wrongRoute(config.storage.kind, '/api/grants/urls')
    const request = c.req.valid('json')
    return c.json<GrantResponse>(await delegate(storageAccount, request, checkRequest(c, request)))
  })
  .post('/urls', requireWallet, limitWallet, validate('json', urlGrantRequestSchema), async (c) => {
    const { config, storageAccount } = c.var.settings
    const { signUrls } = getServer(config.storage)
    if (!signUrls) throw wrongRoute(config.storage.kind, '/api/grants')
    const { address, files } = c.req.valid('json')
    const uploads = files.map(({ root, ...blob }) => ({ root, shards: [blob] }))
    const context = checkRequest(c, { address, agent: config.storage.kind, uploads })
    return c.json<UrlGrantResponse<unknown>>({ targets: await signUrls(storageAccount, files, context) })
  })

/** Checks the wallet and the file sizes, and returns what the provider needs to issue the grant. */
function checkRequest(c: Context<SignedInEnv>, { address, agent, uploads }: GrantRequest): IssueContext {
  const { wallet, settings } = c.var
  const { DB } = c.env
  const { fileBytes, walletQuotaBytes } = settings.config.limits
  // The wallet may have changed account since it signed in, and the old one must not pay.
  if (address !== wallet) throw new RefusalError({ code: 'sign-in-required' }, `Sign in as ${address}.`)
  for (const upload of uploads) checkFileSize(upload, fileBytes)

  const grantedAt = now()
  const limits = { quotaBytes: walletQuotaBytes, budgetBytes: settings.dailyBudgetBytes }
  return {
    wallet,
    grantedAt,
    maxSeconds: settings.grantSeconds,
    async charge(uploads, expiresAt) {
      c.set('grantId', await charge(DB, { wallet, agent, uploads, grantedAt, expiresAt }, limits))
    },
    refusal: (refusal, message) => new RefusalError(refusal, message),
    findCopy: (sha256) => findCopy(DB, wallet, sha256),
    expectCopies: (sha256s) => expectCopies(DB, wallet, sha256s),
  }
}

function wrongRoute(kind: string, path: string): RefusalError {
  return new RefusalError({ code: 'bad-request' }, `With ${kind}, ask ${path}.`)
}
