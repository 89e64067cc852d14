import { type Context, Hono } from 'hono'
import { type Address, getAddress } from 'viem'
import { z } from 'zod'
import type { CollectionRequest, CollectionsResponse } from '#core/site/api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import type { AppEnv } from '../env.ts'
import { requireWallet } from '../middleware/authorize.ts'
import { limitWallet } from '../middleware/limits.ts'
import { validate } from '../middleware/validate.ts'
import { RefusalError } from '../refusal.ts'

const hintsPerWallet = 32

const hintSchema: z.ZodType<CollectionRequest> = z.object({ collection: addressSchema })

export const collections = new Hono<AppEnv>()
  .get('/:address', validate('param', z.object({ address: addressSchema })), async (c) =>
    c.json(await listHints(c, c.req.valid('param').address)),
  )
  .post('/', requireWallet, limitWallet, validate('json', hintSchema), async (c) => {
    const { collection } = c.req.valid('json')
    const { chainId, wallet } = c.var
    // A full list keeps its oldest hints, since those are the hardest to find again in the chain's logs.
    const insert = c.env.DB.prepare(
      `INSERT OR IGNORE INTO collections (chain_id, wallet, collection) SELECT ?1, ?2, ?3
       WHERE (SELECT count(*) FROM collections WHERE chain_id = ?1 AND wallet = ?2) < ?4`,
    )
    await insert.bind(chainId, wallet.toLowerCase(), collection.toLowerCase(), hintsPerWallet).run()

    const hints = await listHints(c, wallet)
    if (!hints.collections.includes(collection))
      throw new RefusalError({ code: 'bad-request' }, `A wallet may record ${hintsPerWallet} collections.`)
    return c.json(hints)
  })

export async function listHints<E extends AppEnv>(
  c: Context<E>,
  wallet: Address,
): Promise<CollectionsResponse> {
  const sql = 'SELECT collection FROM collections WHERE chain_id = ? AND wallet = ? ORDER BY id'
  const rows = await c.env.DB.prepare(sql).bind(c.var.chainId, wallet.toLowerCase()).raw<[string]>()
  return { collections: rows.map(([collection]) => getAddress(collection)) }
}
