import { Hono } from 'hono'
import { z } from 'zod'
import type { CopyRequest, CopyResponse } from '#core/site/api.ts'
import { addressSchema, urlSchema } from '#core/site/schemas.ts'
import type { AppEnv } from '../env.ts'
import { cidSchema, digestSchema } from '../grants/claims.ts'
import { findCopy, updateCopy } from '../grants/copies.ts'
import { requireWallet } from '../middleware/authorize.ts'
import { limitWallet } from '../middleware/limits.ts'
import { validate } from '../middleware/validate.ts'

const file = z.object({ sha256: digestSchema })

const copyRequestSchema: z.ZodType<CopyRequest> = z.discriminatedUnion('state', [
  file.extend({ state: z.literal('begun'), resumeUrl: z.string().max(4096).pipe(urlSchema) }),
  file.extend({ state: z.literal('stored'), cid: cidSchema }),
  file.extend({ state: z.enum(['missing', 'lost']) }),
])

export const copies = new Hono<AppEnv>()
  .get('/:address/:sha256', validate('param', file.extend({ address: addressSchema })), async (c) => {
    const { address, sha256 } = c.req.valid('param')
    return c.json<CopyResponse>({ cid: (await findCopy(c.env.DB, address, sha256))?.cid ?? null })
  })
  .post('/', requireWallet, limitWallet, validate('json', copyRequestSchema), async (c) => {
    await updateCopy(c.env.DB, c.var.wallet, c.req.valid('json'))
    return c.body(null, 204)
  })
