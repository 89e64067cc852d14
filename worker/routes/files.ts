import { Hono } from 'hono'
import { getAddress, type Hex } from 'viem'
import { z } from 'zod'
import type {
  FileHint,
  FileLookupResponse,
  FileRequest,
  FileSearchRequest,
  FileSearchResponse,
  FilesResponse,
} from '#core/site/api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import type { AppContext, AppEnv } from '../env.ts'
import { digestSchema } from '../grants/claims.ts'
import { requireWallet } from '../middleware/authorize.ts'
import { limitWallet } from '../middleware/limits.ts'
import { validate } from '../middleware/validate.ts'

const hintsPerFile = 16
const hintsPerLookup = 500

const file = z.object({ sha256: digestSchema })
const hintSchema = file.extend({ nftMetadataHash: digestSchema })
const requestSchema: z.ZodType<FileRequest> = z.union([hintSchema, z.array(hintSchema).min(1).max(100)])
const searchSchema = z.object({ address: addressSchema, sha256s: z.array(digestSchema).max(1000) })

async function findHints(c: AppContext, { address, sha256s }: FileSearchRequest): Promise<FileHint[]> {
  const { results } = await c.env.DB.prepare(
    `SELECT sha256, nft_metadata_hash AS nftMetadataHash FROM files
     WHERE chain_id = ? AND sha256 IN (SELECT value FROM json_each(?)) AND wallet = ? ORDER BY id`,
  )
    .bind(c.var.chainId, JSON.stringify(sha256s), address.toLowerCase())
    .all<FileHint>()
  return results
}

/** Each hint, paired with each of its wallet's collections. Wallets take turns, so that one cannot fill the list. */
async function lookUp(c: AppContext, sha256: string): Promise<FileLookupResponse> {
  const { results } = await c.env.DB.prepare(
    `SELECT collection, nft_metadata_hash AS hash FROM files JOIN collections USING (chain_id, wallet)
     WHERE chain_id = ? AND sha256 = ?
     ORDER BY row_number() OVER (PARTITION BY wallet ORDER BY files.id, collections.id), files.id LIMIT ?`,
  )
    .bind(c.var.chainId, sha256, hintsPerLookup + 1)
    .all<{ collection: string; hash: Hex }>()
  return {
    hints: results
      .slice(0, hintsPerLookup)
      .map(({ collection, hash }) => ({ collection: getAddress(collection), nftMetadataHash: hash })),
    isWhole: results.length <= hintsPerLookup,
  }
}

export const files = new Hono<AppEnv>()
  .get('/:sha256', validate('param', file), async (c) => c.json(await lookUp(c, c.req.valid('param').sha256)))
  .get('/:address/:sha256', validate('param', file.extend({ address: addressSchema })), async (c) => {
    const { address, sha256 } = c.req.valid('param')
    const hints = await findHints(c, { address, sha256s: [sha256] })
    return c.json<FilesResponse>({ nftMetadataHashes: hints.map(({ nftMetadataHash }) => nftMetadataHash) })
  })
  .post('/search', validate('json', searchSchema), async (c) =>
    c.json<FileSearchResponse>({ hints: await findHints(c, c.req.valid('json')) }),
  )
  .post('/', requireWallet, limitWallet, validate('json', requestSchema), async (c) => {
    // A full list keeps its oldest hints, since it is the first registration that matters.
    const insert = c.env.DB.prepare(
      `INSERT OR IGNORE INTO files (chain_id, sha256, wallet, nft_metadata_hash) SELECT ?1, ?2, ?3, ?4
       WHERE (SELECT count(*) FROM files WHERE chain_id = ?1 AND sha256 = ?2 AND wallet = ?3) < ?5`,
    )
    const wallet = c.var.wallet.toLowerCase()
    const hints = [c.req.valid('json')].flat()
    await c.env.DB.batch(
      hints.map((hint) =>
        insert.bind(c.var.chainId, hint.sha256, wallet, hint.nftMetadataHash, hintsPerFile),
      ),
    )
    return c.body(null, 204)
  })
