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
  await assertWalletAllowed(c.env.DB, c.var.settings, session.address)
  c.set('wallet', session.address)
  await next()
})
