import type { D1Database } from '@cloudflare/workers-types'
import type { Address } from 'viem'
import type { Settings } from '#core/settings/parse-settings.ts'
import { RefusalError } from '../refusal.ts'

export async function assertWalletAllowed(
  db: D1Database,
  { blocklist, allowlist }: Settings,
  wallet: Address,
): Promise<void> {
  const block = db.prepare('SELECT 1 FROM blocked_wallets WHERE wallet = ?').bind(wallet.toLowerCase())
  if (blocklist.has(wallet) || (await block.first()))
    throw new RefusalError({ code: 'wallet-blocked' }, `${wallet} is blocked.`)
  if (allowlist && !allowlist.has(wallet))
    throw new RefusalError({ code: 'wallet-not-allowed' }, `${wallet} is not on the allowlist.`)
}
