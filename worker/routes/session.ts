import { Hono } from 'hono'
import { type Hex, isHex } from 'viem'
import { z } from 'zod'
import type { SessionResponse, SignInRequest } from '#core/site/api.ts'
import type { AppEnv } from '../env.ts'
import { validate } from '../middleware/validate.ts'
import { assertWalletAllowed } from '../sign-in/assert-wallet-allowed.ts'
import { spendNonce } from '../sign-in/nonces.ts'
import { closeSession, openSession, readSession } from '../sign-in/sessions.ts'
import { checkMessage, invalidSignIn, verifySignature } from '../sign-in/verify-signature.ts'

const signInSchema: z.ZodType<SignInRequest> = z.object({
  message: z.string().max(4096),
  signature: z.custom<Hex>((value) => isHex(value), 'must be 0x hex'),
})

export const session = new Hono<AppEnv>()
  .get('/', async (c) => c.json({ session: await readSession(c) } satisfies SessionResponse))
  .post('/', validate('json', signInSchema), async (c) => {
    const { message, signature } = c.req.valid('json')
    const { config, operator } = c.var.settings
    const { network } = config

    const { address, nonce } = checkMessage(message, { site: new URL(c.req.url), chainId: network.id })
    // Spent before the signature is checked, so that one nonce costs at most one RPC check.
    if (!(await spendNonce(c.env.DB, nonce))) throw invalidSignIn('The nonce is unknown, used or expired.')
    if (!(await verifySignature(operator.rpcUrl ?? network.rpcUrl, { address, message, signature })))
      throw invalidSignIn(`The signature is not from ${address}.`)
    await assertWalletAllowed(c, address)

    return c.json({ session: await openSession(c, address) } satisfies SessionResponse)
  })
  .delete('/', async (c) => {
    await closeSession(c)
    return c.json({ session: null } satisfies SessionResponse)
  })
