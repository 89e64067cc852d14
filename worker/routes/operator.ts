import type { D1Result } from '@cloudflare/workers-types'
import { Hono } from 'hono'
import { type Address, getAddress } from 'viem'
import { z } from 'zod'
import { now, toIsoTime } from '#core/base/time.ts'
import type { ListChange, ListedAddress } from '#core/site/operator-api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import type { AppEnv } from '../env.ts'
import { requireOperator } from '../middleware/authorize.ts'
import { validate } from '../middleware/validate.ts'
import { listGrants, listWallets, readUsage } from '../operator/grant-log.ts'
import { clearHiddenCache } from '../operator/hidden-assets.ts'
import { pageQuery, readPage } from '../operator/paging.ts'
import { RefusalError } from '../refusal.ts'

/** Every page load carries the list, at 45 bytes an asset. */
const maxHidden = 2_000

const byAddress = validate('query', pageQuery(/^0x[0-9a-f]{40}$/))
const byBytes = validate('query', pageQuery(/^\d{1,16}-0x[0-9a-f]{40}$/))
const byAge = validate('query', pageQuery(/^\d{1,15}$/).and(z.object({ wallet: addressSchema.optional() })))
const addressParam = validate('param', z.object({ address: addressSchema }))

function toListedAddress({ cursor, since }: { cursor: string; since: number }): ListedAddress {
  return { address: getAddress(cursor), since: toIsoTime(since) }
}

function toChange(address: Address, isListed: boolean, { meta }: D1Result): ListChange {
  return { address, isListed, hasChanged: meta.changes > 0 }
}

const blocked = new Hono<AppEnv>()
  .get('/', byAddress, async (c) => {
    const { limit, after = '' } = c.req.valid('query')
    const sql = `SELECT wallet AS cursor, blocked_at AS since FROM blocked_wallets
                 WHERE wallet > ? ORDER BY wallet LIMIT ?`
    return c.json(await readPage(c.env.DB.prepare(sql), [after], limit, toListedAddress))
  })
  .put('/:address', addressParam, async (c) => {
    const { address } = c.req.valid('param')
    const sql = 'INSERT OR IGNORE INTO blocked_wallets (wallet, blocked_at) VALUES (?, ?)'
    const result = await c.env.DB.prepare(sql).bind(address.toLowerCase(), now()).run()
    return c.json(toChange(address, true, result))
  })
  .delete('/:address', addressParam, async (c) => {
    const { address } = c.req.valid('param')
    if (c.var.settings.blocklist.has(address))
      throw new RefusalError(
        { code: 'bad-request' },
        `${address} is in COLOPHON_BLOCKLIST. Take it out of that setting first.`,
      )
    const sql = 'DELETE FROM blocked_wallets WHERE wallet = ?'
    const result = await c.env.DB.prepare(sql).bind(address.toLowerCase()).run()
    return c.json(toChange(address, false, result))
  })

const hidden = new Hono<AppEnv>()
  .get('/', byAddress, async (c) => {
    const { limit, after = '' } = c.req.valid('query')
    const sql = `SELECT ip_id AS cursor, hidden_at AS since FROM hidden_assets
                 WHERE chain_id = ? AND ip_id > ? ORDER BY ip_id LIMIT ?`
    return c.json(await readPage(c.env.DB.prepare(sql), [c.var.chainId, after], limit, toListedAddress))
  })
  .put('/:address', addressParam, async (c) => {
    const { address } = c.req.valid('param')
    const key = [c.var.chainId, address.toLowerCase()]
    const [added, found] = (await c.env.DB.batch([
      c.env.DB.prepare(
        `INSERT OR IGNORE INTO hidden_assets (chain_id, ip_id, hidden_at) SELECT ?1, ?2, ?3
         WHERE (SELECT count(*) FROM hidden_assets WHERE chain_id = ?1) < ?4`,
      ).bind(...key, now(), maxHidden),
      c.env.DB.prepare('SELECT 1 FROM hidden_assets WHERE chain_id = ? AND ip_id = ?').bind(...key),
    ])) as [D1Result, D1Result]
    if (found.results.length === 0)
      throw new RefusalError({ code: 'bad-request' }, `At most ${maxHidden} assets can be hidden.`)
    clearHiddenCache()
    return c.json(toChange(address, true, added))
  })
  .delete('/:address', addressParam, async (c) => {
    const { address } = c.req.valid('param')
    const sql = 'DELETE FROM hidden_assets WHERE chain_id = ? AND ip_id = ?'
    const result = await c.env.DB.prepare(sql).bind(c.var.chainId, address.toLowerCase()).run()
    clearHiddenCache()
    return c.json(toChange(address, false, result))
  })

export const operator = new Hono<AppEnv>()
  .use(requireOperator)
  .get('/usage', async (c) => c.json(await readUsage(c)))
  .get('/wallets', byBytes, async (c) => c.json(await listWallets(c, c.req.valid('query'))))
  .get('/grants', byAge, async (c) => c.json(await listGrants(c.env.DB, c.req.valid('query'))))
  .route('/blocked', blocked)
  .route('/hidden', hidden)
