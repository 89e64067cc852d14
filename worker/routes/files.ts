import { Hono } from 'hono'
import type { Hex } from 'viem'
import { z } from 'zod'
import type { FileRequest, FilesResponse } from '../api.ts'
import type { AppEnv } from '../env.ts'
import { limitWallet } from '../middleware/limit-rate.ts'
import { requireWallet } from '../middleware/require-wallet.ts'
import { validate } from '../middleware/validate.ts'
import { addressSchema } from '../schemas.ts'

const hintsPerFile = 16

const hashSchema = z
  .string()
  .regex(/^0x[0-9a-f]{64}$/i)
  .transform((hash) => hash.toLowerCase() as Hex)
const hintSchema: z.ZodType<FileRequest> = z.object({ sha256: hashSchema, nftMetadataHash: hashSchema })

export const files = new Hono<AppEnv>()
  .get(
    '/:address/:sha256',
    validate('param', z.object({ address: addressSchema, sha256: hashSchema })),
    async (c) => {
      const { address, sha256 } = c.req.valid('param')
      const { results } = await c.env.DB.prepare(
        'SELECT nft_metadata_hash AS hash FROM files WHERE chain_id = ? AND sha256 = ? AND wallet = ? ORDER BY id',
      )
        .bind(c.var.settings.config.network.id, sha256, address.toLowerCase())
        .all<{ hash: Hex }>()
      return c.json<FilesResponse>({ nftMetadataHashes: results.map(({ hash }) => hash) })
    },
  )
  .post('/', requireWallet, limitWallet, validate('json', hintSchema), async (c) => {
    const { sha256, nftMetadataHash } = c.req.valid('json')
    // A full list keeps its oldest hints, since it is the first registration that matters.
    await c.env.DB.prepare(
      `INSERT OR IGNORE INTO files (chain_id, sha256, wallet, nft_metadata_hash) SELECT ?1, ?2, ?3, ?4
       WHERE (SELECT count(*) FROM files WHERE chain_id = ?1 AND sha256 = ?2 AND wallet = ?3) < ?5`,
    )
      .bind(
        c.var.settings.config.network.id,
        sha256,
        c.var.wallet.toLowerCase(),
        nftMetadataHash,
        hintsPerFile,
      )
      .run()
    return c.body(null, 204)
  })
