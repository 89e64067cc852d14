import type { D1Database } from '@cloudflare/workers-types'
import { generateSiweNonce } from 'viem/siwe'
import { now } from '#core/base/time.ts'

/** Longer than the app's message lasts, so that the expiry shown by the wallet is the one that counts. */
const nonceSeconds = 15 * 60

export async function issueNonce(db: D1Database): Promise<string> {
  const nonce = generateSiweNonce()
  const expiresAt = now() + nonceSeconds
  await db.prepare('INSERT INTO nonces (nonce, expires_at) VALUES (?, ?)').bind(nonce, expiresAt).run()
  return nonce
}

/** One statement, so that of any number of racing requests exactly one gets the nonce. */
export async function spendNonce(db: D1Database, nonce: string): Promise<boolean> {
  const sql = 'DELETE FROM nonces WHERE nonce = ? AND expires_at > ? RETURNING nonce'
  return (await db.prepare(sql).bind(nonce, now()).first()) !== null
}
