import type { Address } from 'viem'
import { RefusalError } from '../refusal.ts'
import type { Settings } from '../settings/parse-settings.ts'

export function admitWallet({ blocklist, allowlist }: Settings, wallet: Address): void {
  if (blocklist.has(wallet)) throw new RefusalError({ code: 'wallet-blocked' }, `${wallet} is blocked.`)
  if (allowlist && !allowlist.has(wallet))
    throw new RefusalError({ code: 'wallet-not-allowed' }, `${wallet} is not on the allowlist.`)
}
