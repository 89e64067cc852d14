import type { D1Database } from '@cloudflare/workers-types'
import type { Address, Hex } from 'viem'
import type { CopyRequest } from '#core/site/api.ts'

type Copy = { cid: string | null; resumeUrl: string | null }

export function findCopy(db: D1Database, wallet: Address, sha256: Hex): Promise<Copy | null> {
  const sql = 'SELECT cid, resume_url AS resumeUrl FROM copies WHERE wallet = ? AND sha256 = ?'
  return db.prepare(sql).bind(wallet.toLowerCase(), sha256).first<Copy>()
}

/** Only a grant creates a row, so the quota also limits the rows. */
export async function expectCopies(db: D1Database, wallet: Address, digests: Hex[]): Promise<void> {
  const sql = 'INSERT OR IGNORE INTO copies (wallet, sha256) SELECT ?, value FROM json_each(?)'
  await db.prepare(sql).bind(wallet.toLowerCase(), JSON.stringify(digests)).run()
}

export async function updateCopy(db: D1Database, wallet: Address, report: CopyRequest): Promise<void> {
  const [change, ...values] = toUpdate(report)
  const update = db.prepare(`UPDATE copies SET ${change} WHERE wallet = ? AND sha256 = ?`)
  await update.bind(...values, wallet.toLowerCase(), report.sha256).run()
}

function toUpdate(report: CopyRequest): [sql: string, ...values: string[]] {
  switch (report.state) {
    case 'begun':
      return ['resume_url = ?', report.resumeUrl]
    case 'stored':
      return ['cid = ?, resume_url = NULL, misses = 0', report.cid]
    // A gateway can lag behind an upload, and one miss must not cost a second upload.
    case 'missing':
      return ['cid = iif(misses = 0, cid, NULL), misses = misses + 1']
    case 'lost':
      return ['cid = NULL, resume_url = NULL']
  }
}
