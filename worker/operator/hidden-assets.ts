import { type Address, getAddress } from 'viem'
import { waitAtMost } from '#core/base/timeout.ts'
import type { AppContext } from '../env.ts'
import { logError } from '../log-error.ts'

const cacheMs = 15_000
const maxWaitMs = 1_500

// A value, not a promise: in workerd, a request may not await another request's work.
const cache = { ipIds: [] as Address[], expiresAt: 0, version: 0 }

/** Makes this instance of the worker see a change at once. The others see it within `cacheMs`. */
export function clearHiddenCache(): void {
  cache.expiresAt = 0
  cache.version++
}

async function refresh(c: AppContext): Promise<void> {
  const { version } = cache
  const sql = 'SELECT ip_id FROM hidden_assets WHERE chain_id = ? ORDER BY ip_id'
  const { results } = await c.env.DB.prepare(sql).bind(c.var.chainId).all<{ ip_id: string }>()
  const ipIds = results.map(({ ip_id }) => getAddress(ip_id))
  // A slow query must not overwrite a later one.
  if (version === cache.version && ipIds.join() !== cache.ipIds.join()) cache.ipIds = ipIds
}

/**
 * The assets that the operator has hidden: the same array for as long as the list is the same. Reading a work must
 * not depend on the database, so if that fails or is slow, the cached list is used.
 */
export async function listHidden(c: AppContext): Promise<Address[]> {
  if (cache.expiresAt > Date.now()) return cache.ipIds
  const { version } = cache
  const refreshing = refresh(c).catch((error) => logError(c.env, error))
  c.executionCtx.waitUntil(refreshing)
  await waitAtMost(maxWaitMs, refreshing)
  if (version === cache.version) cache.expiresAt = Date.now() + cacheMs
  return cache.ipIds
}
