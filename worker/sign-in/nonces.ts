import type { D1Database } from '@cloudflare/workers-types'
import { generateSiweNonce } from 'viem/siwe'
import { now } from '#core/base/time.ts'

/** Longer than the app's message lasts, so that the expiry shown by the wallet is the one that counts. */
const nonceSeconds = 15 * 60

export async function issueNonce(db: D1Database): Promise<string> {
  const nonce = generateSiweNonce()
  await db
    .prepare('INSERT INTO nonces (nonce, expires_at) VALUES (?, ?)')
    .bind(nonce, now() + nonceSeconds)
    .run()
  return nonce
}

/** One statement, so that of any number of racing requests exactly one gets the nonce. */
export async function spendNonce(db: D1Database, nonce: string): Promise<boolean> {
  const spent = await db
    .prepare('DELETE FROM nonces WHERE nonce = ? AND expires_at > ? RETURNING nonce')
    .bind(nonce, now())
    .first()
  return spent !== null
}
