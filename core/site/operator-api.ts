// The operator's HTTP interface, and the webhook's body. Times are ISO 8601.

import type { Address } from 'viem'

/** `next`, if there is more, is the `after` of the following page. */
export type Page<Item> = { items: Item[]; next: string | null }

/** `GET /api/operator/usage` */
export type Usage = {
  today: { day: string; usedBytes: number; budgetBytes: number }
  total: { wallets: number; usedBytes: number }
  walletQuotaBytes: number
}

/** `GET /api/operator/wallets` pages these, largest first. */
export type WalletUsage = { wallet: Address; usedBytes: number; isBlocked: boolean }

/** `GET /api/operator/grants` pages these, newest first. */
export type LoggedGrant = {
  id: string
  wallet: Address
  roots: string[]
  grantedBytes: number
  chargedBytes: number
  grantedAt: string
  expiresAt: string
}

/** `GET /api/operator/blocked` and `/hidden` page these, by address. */
export type Listing = { address: Address; since: string }

/** The answer to a `PUT` or `DELETE` of one address in either list. */
export type Change = { address: Address; isListed: boolean; hasChanged: boolean }

export type GrantEvent = { type: 'grant'; site: string; chainId: number; grant: LoggedGrant }
