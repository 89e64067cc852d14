// The operator's HTTP API, and the webhook's body.

import { z } from 'zod'
import { addressSchema } from './schemas.ts'

/** The command prints these, so they must hold no control character. */
const word = z.string().regex(/^[!-~]*$/)
const time = z.iso.datetime()

/** `next`, if there is more, is the `after` of the following page. */
export type Page<Item> = { items: Item[]; next: string | null }

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), next: word.nullable() })
}

/** `GET /api/operator/usage` */
export type Usage = z.infer<typeof usageSchema>
export const usageSchema = z.object({
  today: z.object({ day: z.iso.date(), usedBytes: z.number(), budgetBytes: z.number() }),
  total: z.object({ wallets: z.number(), usedBytes: z.number() }),
  walletQuotaBytes: z.number(),
})

/** `GET /api/operator/wallets` pages these, largest first. */
export type WalletUsage = z.infer<typeof walletUsageSchema>
export const walletUsageSchema = z.object({
  wallet: addressSchema,
  usedBytes: z.number(),
  isBlocked: z.boolean(),
})

/** `GET /api/operator/grants` pages these, newest first. */
export type LoggedGrant = z.infer<typeof loggedGrantSchema>
export const loggedGrantSchema = z.object({
  id: word,
  wallet: addressSchema,
  roots: z.array(z.string()),
  grantedBytes: z.number(),
  chargedBytes: z.number(),
  grantedAt: time,
  expiresAt: time,
})

/** `GET /api/operator/blocked` and `/hidden` page these, by address. */
export type ListedAddress = z.infer<typeof listedAddressSchema>
export const listedAddressSchema = z.object({ address: addressSchema, since: time })

/** The response to a `PUT` or `DELETE` of one address in either list. */
export type ListChange = z.infer<typeof listChangeSchema>
export const listChangeSchema = z.object({
  address: addressSchema,
  isListed: z.boolean(),
  hasChanged: z.boolean(),
})

export type GrantEvent = { type: 'grant'; site: string; chainId: number; grant: LoggedGrant }
