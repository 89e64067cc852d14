import { type Address, getAddress } from 'viem'
import type { AppContext } from '../env.ts'
import { logFault } from '../log-fault.ts'

const keepMs = 15_000
const patienceMs = 1_500

// A value and not a promise of it: a Worker's request may not wait on another request's work.
const known = { ipIds: [] as Address[], expiresAt: 0, edition: 0 }

/** Has this instance of the worker see a change at once. Any other sees it within `keepMs`. */
export function forgetHidden(): void {
  known.expiresAt = 0
  known.edition++
}

async function refresh(c: AppContext): Promise<void> {
  const { edition } = known
  const { results } = await c.env.DB.prepare(
    'SELECT ip_id FROM hidden_assets WHERE chain_id = ? ORDER BY ip_id',
  )
    .bind(c.var.settings.config.network.id)
    .all<{ ip_id: string }>()
  const ipIds = results.map(({ ip_id }) => getAddress(ip_id))
  // A slow reading must not undo a later one.
  if (edition === known.edition && ipIds.join() !== known.ipIds.join()) known.ipIds = ipIds
}

/**
 * The assets that the operator has hidden: the same array for as long as the list is the same. Reading a work must
 * not depend on the database, so if that fails or is slow, the list last seen stands.
 */
export async function listHidden(c: AppContext): Promise<Address[]> {
  if (known.expiresAt > Date.now()) return known.ipIds
  const { edition } = known
  const refreshing = refresh(c).catch((error) => logFault(c.env, error))
  c.executionCtx.waitUntil(refreshing)
  await Promise.race([refreshing, new Promise((resolve) => setTimeout(resolve, patienceMs))])
  if (edition === known.edition) known.expiresAt = Date.now() + keepMs
  return known.ipIds
}
