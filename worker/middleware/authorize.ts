import { createHash, timingSafeEqual } from 'node:crypto'
import { createMiddleware } from 'hono/factory'
import type { Address } from 'viem'
import type { AppEnv } from '../env.ts'
import { RefusalError } from '../refusal.ts'
import { assertWalletAllowed } from '../sign-in/assert-wallet-allowed.ts'
import { readSession } from '../sign-in/sessions.ts'

export type SignedInEnv = AppEnv & { Variables: { wallet: Address } }

export const requireWallet = createMiddleware<SignedInEnv>(async (c, next) => {
  const session = await readSession(c)
  if (!session) throw new RefusalError({ code: 'sign-in-required' }, 'Sign in first.')
  // The lists may have changed since the wallet signed in.
  await assertWalletAllowed(c, session.address)
  c.set('wallet', session.address)
  await next()
})

const digest = (text: string): Uint8Array => createHash('sha256').update(text).digest()

export const requireOperator = createMiddleware<AppEnv>(async (c, next) => {
  const { token } = c.var.settings.operator
  if (!token) throw new RefusalError({ code: 'not-found' }, 'There is no such route.')

  const [, given = ''] = /^Bearer (\S+)$/i.exec(c.req.header('Authorization') ?? '') ?? []
  // Digests have a fixed length, so the timing does not even leak the token's length.
  if (!timingSafeEqual(digest(given), digest(token))) {
    c.header('WWW-Authenticate', 'Bearer')
    throw new RefusalError({ code: 'sign-in-required' }, "This needs the operator's token.")
  }
  await next()
})
