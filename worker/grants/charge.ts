import type { D1Database, D1Result } from '@cloudflare/workers-types'
import type { Address } from 'viem'
import { secondsPerDay, toIsoTime } from '#core/base/time.ts'
import type { UploadClaim } from '#core/site/api.ts'
import { RefusalError } from '../refusal.ts'
import { blobsOf, totalSize } from './claims.ts'

type Grant = { wallet: Address; agent: string; uploads: UploadClaim[]; grantedAt: number; expiresAt: number }
type Limits = { quotaBytes: number; budgetBytes: number }
type Usage = { needed: number; walletUsed: number; dayUsed: number }

// The blobs travel as one JSON value, since D1 binds at most 100 parameters to a statement.
const usageSql = `
  SELECT
    (SELECT coalesce(sum(claim.value ->> 'size'), 0) FROM json_each(?2) AS claim WHERE NOT EXISTS (
      SELECT 1 FROM charged_blobs
      WHERE wallet = ?1 AND digest = claim.value ->> 'digest' AND size = claim.value ->> 'size'
    )) AS needed,
    coalesce((SELECT bytes FROM wallet_usage WHERE wallet = ?1), 0) AS walletUsed,
    coalesce((SELECT bytes FROM daily_usage WHERE day = ?3), 0) AS dayUsed`

const logSql = `
  INSERT INTO grants (id, wallet, agent, roots, granted_bytes, charged_bytes, granted_at, expires_at)
  SELECT ?6, ?1, ?7, ?8, ?9, needed, ?10, ?11 FROM (${usageSql})
  WHERE needed = 0 OR (walletUsed + needed <= ?4 AND dayUsed + needed <= ?5)
  RETURNING id`

const markBlobsSql = `
  INSERT OR IGNORE INTO charged_blobs (wallet, digest, size)
  SELECT wallet, claim.value ->> 'digest', claim.value ->> 'size'
  FROM grants, json_each(?2) AS claim WHERE grants.id = ?1`

const chargeWalletSql = `
  INSERT INTO wallet_usage (wallet, bytes) SELECT wallet, charged_bytes FROM grants WHERE id = ?1
  ON CONFLICT DO UPDATE SET bytes = bytes + excluded.bytes`

const chargeDaySql = `
  INSERT INTO daily_usage (day, bytes) SELECT ?2, charged_bytes FROM grants WHERE id = ?1
  ON CONFLICT DO UPDATE SET bytes = bytes + excluded.bytes`

/**
 * Logs a grant and charges for the blobs that its wallet has not paid for, or refuses all of it.
 * A batch is one transaction. The log's row is written only if the bytes fit, and each charge depends on that row.
 * The charge stands even if nothing is uploaded. Resolves to the row's id.
 */
export async function charge(db: D1Database, grant: Grant, limits: Limits): Promise<string> {
  const { agent, uploads, grantedAt, expiresAt } = grant
  const { quotaBytes, budgetBytes } = limits
  const id = crypto.randomUUID()
  const day = toIsoTime(grantedAt).slice(0, 10)
  const blobs = [...new Map(uploads.flatMap(blobsOf).map((b) => [`${b.digest}/${b.size}`, b])).values()]
  const claims = JSON.stringify(blobs)
  const roots = JSON.stringify(uploads.map(({ root }) => root))
  const usageValues = [grant.wallet.toLowerCase(), claims, day]
  const logValues = [id, agent, roots, totalSize(blobs), grantedAt, expiresAt]

  const [before, logged] = (await db.batch([
    db.prepare(usageSql).bind(...usageValues),
    db.prepare(logSql).bind(...usageValues, quotaBytes, budgetBytes, ...logValues),
    db.prepare(markBlobsSql).bind(id, claims),
    db.prepare(chargeWalletSql).bind(id),
    db.prepare(chargeDaySql).bind(id, day),
  ])) as [D1Result, D1Result]
  if (logged.results.length > 0) return id

  const [{ needed, walletUsed }] = before.results as [Usage]
  const remainingBytes = Math.max(0, quotaBytes - walletUsed)
  if (needed > remainingBytes)
    throw new RefusalError(
      { code: 'quota-exceeded', neededBytes: needed, remainingBytes },
      `The upload needs ${needed} bytes and the wallet has ${remainingBytes} left.`,
    )
  throw new RefusalError(
    { code: 'budget-exhausted', retryAfterSeconds: secondsPerDay - (grantedAt % secondsPerDay) },
    "The upload does not fit in the site's budget for today.",
  )
}
