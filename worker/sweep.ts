import type { D1Database } from '@cloudflare/workers-types'
import { now } from '#core/base/time.ts'

export async function sweepExpired(db: D1Database): Promise<void> {
  await db.batch(
    ['nonces', 'sessions', 'request_counts'].map((table) =>
      db.prepare(`DELETE FROM ${table} WHERE expires_at <= ?`).bind(now()),
    ),
  )
}
