import type { D1Database } from '@cloudflare/workers-types'
import { type Address, getAddress } from 'viem'
import { toIsoTime } from '#core/base/time.ts'
import type { LoggedGrant, Page } from '#core/site/operator-api.ts'
import { type PageQuery, readPage } from './paging.ts'

type Row = Record<'id' | 'wallet' | 'roots', string> &
  Record<'granted_bytes' | 'charged_bytes' | 'granted_at' | 'expires_at', number>

function toGrant(row: Row): LoggedGrant {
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
  const row = await db.prepare('SELECT * FROM grants WHERE id = ?').bind(id).first<Row>()
  return row && toGrant(row)
}

/** Ordered by rowid. An index on the time would cost every grant a write. */
export function listGrants(
  db: D1Database,
  { limit, after, wallet }: PageQuery & { wallet?: Address },
): Promise<Page<LoggedGrant>> {
  const statement = db
    .prepare(
      `SELECT rowid AS cursor, * FROM grants WHERE rowid < ?1 AND (?2 IS NULL OR wallet = ?2)
       ORDER BY rowid DESC LIMIT ?3`,
    )
    .bind(Number(after ?? Number.MAX_SAFE_INTEGER), wallet?.toLowerCase() ?? null, limit + 1)
  return readPage(statement, limit, toGrant)
}
