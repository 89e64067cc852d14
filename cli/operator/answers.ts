import { z } from 'zod'
import type { Change, Listing, LoggedGrant, Page, Usage, WalletUsage } from '#core/site/operator-api.ts'
import { addressSchema } from '#core/site/schemas.ts'

// What is printed in a terminal must hold no control character.
const word = z.string().regex(/^[!-~]*$/)
const time = z.iso.datetime()

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), next: word.nullable() })
}

export const usageSchema: z.ZodType<Usage> = z.object({
  today: z.object({ day: z.iso.date(), usedBytes: z.number(), budgetBytes: z.number() }),
  total: z.object({ wallets: z.number(), usedBytes: z.number() }),
  walletQuotaBytes: z.number(),
})

export const walletSchema: z.ZodType<WalletUsage> = z.object({
  wallet: addressSchema,
  usedBytes: z.number(),
  isBlocked: z.boolean(),
})

export const grantSchema: z.ZodType<LoggedGrant> = z.object({
  id: word,
  wallet: addressSchema,
  roots: z.array(z.string()),
  grantedBytes: z.number(),
  chargedBytes: z.number(),
  grantedAt: time,
  expiresAt: time,
})

export const listingSchema: z.ZodType<Listing> = z.object({ address: addressSchema, since: time })

export const changeSchema: z.ZodType<Change> = z.object({
  address: addressSchema,
  isListed: z.boolean(),
  hasChanged: z.boolean(),
})
