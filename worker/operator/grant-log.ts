import type { D1Database } from '@cloudflare/workers-types'
import { type Address, getAddress } from 'viem'
import { now, toIsoTime } from '#core/base/time.ts'
import type { LoggedGrant, Page, Usage, WalletUsage } from '#core/site/operator-api.ts'
import type { AppContext } from '../env.ts'
import { type PageQuery, readPage } from './paging.ts'

type GrantRow = Record<'id' | 'wallet' | 'roots', string> &
  Record<'granted_bytes' | 'charged_bytes' | 'granted_at' | 'expires_at', number>
type UsageRow = { wallets: number; bytes: number; today: number | null }
type WalletRow = { wallet: string; bytes: number; blocked_at: number | null }

function toGrant(row: GrantRow): LoggedGrant {
  return {
    id: row.id,
    wallet: getAddress(row.wallet),
    roots: JSON.parse(row.roots),
    grantedBytes: row.granted_bytes,
    chargedBytes: row.charged_bytes,
    grantedAt: toIsoTime(row.granted_at),
    expiresAt: toIsoTime(row.expires_at),
  }
}

export async function findGrant(db: D1Database, id: string): Promise<LoggedGrant | null> {
  const row = await db.prepare('SELECT * FROM grants WHERE id = ?').bind(id).first<GrantRow>()
  return row && toGrant(row)
}

/** Ordered by rowid. An index on the time would cost every grant a write. */
export function listGrants(
  db: D1Database,
  { limit, after, wallet }: PageQuery & { wallet?: Address },
): Promise<Page<LoggedGrant>> {
  const sql = `SELECT rowid AS cursor, * FROM grants WHERE rowid < ?1 AND (?2 IS NULL OR wallet = ?2)
               ORDER BY rowid DESC LIMIT ?3`
  const values = [Number(after ?? Number.MAX_SAFE_INTEGER), wallet?.toLowerCase() ?? null]
  return readPage(db.prepare(sql), values, limit, toGrant)
}

export async function readUsage(c: AppContext): Promise<Usage> {
  const { dailyBudgetBytes, config } = c.var.settings
  const day = toIsoTime(now()).slice(0, 10)
  const sql = `SELECT count(*) AS wallets, total(bytes) AS bytes,
               (SELECT bytes FROM daily_usage WHERE day = ?) AS today FROM wallet_usage`
  const row = await c.env.DB.prepare(sql).bind(day).first<UsageRow>()
  return {
    today: { day, usedBytes: row?.today ?? 0, budgetBytes: dailyBudgetBytes },
    total: { wallets: row?.wallets ?? 0, usedBytes: row?.bytes ?? 0 },
    walletQuotaBytes: config.limits.walletQuotaBytes,
  }
}

/** This scans the wallets. An index would cost every grant a write, to speed up a rare question. */
export function listWallets(c: AppContext, { limit, after }: PageQuery): Promise<Page<WalletUsage>> {
  const [bytes = Number.MAX_SAFE_INTEGER, last = ''] = after?.split('-') ?? []
  const sql = `SELECT bytes || '-' || wallet AS cursor, wallet, bytes, blocked_at
               FROM wallet_usage LEFT JOIN blocked_wallets USING (wallet)
               WHERE bytes < ?1 OR (bytes = ?1 AND wallet > ?2) ORDER BY bytes DESC, wallet LIMIT ?3`
  return readPage(c.env.DB.prepare(sql), [Number(bytes), last], limit, (row: WalletRow) => {
    const wallet = getAddress(row.wallet)
    const isBlocked = row.blocked_at !== null || c.var.settings.blocklist.has(wallet)
    return { wallet, usedBytes: row.bytes, isBlocked }
  })
}
