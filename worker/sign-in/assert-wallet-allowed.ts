import type { Context } from 'hono'
import type { Address } from 'viem'
import type { AppEnv } from '../env.ts'
import { RefusalError } from '../refusal.ts'

export async function assertWalletAllowed<E extends AppEnv>(c: Context<E>, wallet: Address): Promise<void> {
  const { blocklist, allowlist } = c.var.settings
  const block = c.env.DB.prepare('SELECT 1 FROM blocked_wallets WHERE wallet = ?').bind(wallet.toLowerCase())
  if (blocklist.has(wallet) || (await block.first()))
    throw new RefusalError({ code: 'wallet-blocked' }, `${wallet} is blocked.`)
  if (allowlist && !allowlist.has(wallet))
    throw new RefusalError({ code: 'wallet-not-allowed' }, `${wallet} is not on the allowlist.`)
}
