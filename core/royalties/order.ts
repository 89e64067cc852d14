import type { Address, Hash } from 'viem'
import * as z from 'zod/mini'
import { address, flowRecordFields, hash, integer } from '#core/base/schemas.ts'
import type { Flow } from '#core/transactions/flow.ts'

// A released format, which changes as a draft's does.

/** What the review showed: the price in wei, and the royalty that a license carries. */
const paymentConsent = z.object({ amount: integer, share: z.number() })

const claimConsent = z.object({
  /** The works to collect from, as many together as fit in a transaction. */
  rounds: z.array(z.array(address)),
  /** The works whose own account is then emptied. */
  owned: z.array(address),
  /** WIP in the wallet that stays wrapped. */
  kept: integer,
})

const orderSchema = z.object({
  ...flowRecordFields,
  kind: z.enum(['license', 'payment', 'claim']),
  /** The page that it belongs to. */
  path: z.string().check(z.regex(/^\/\w/)),
  /** The amount of a payment, as typed. */
  typed: z.optional(z.string()),
  /** Present from the press of the button until the run stops. */
  consent: z.optional(z.union([paymentConsent, claimConsent])),
  /** The first block in which a license or a payment by this wallet counts as this order's. */
  since: z.optional(z.number()),
  /** The wallet has been asked to pay, so `since` stays where it is. */
  wasAsked: z.optional(z.boolean()),
  /** The WIP that a claimer has chosen to leave wrapped. */
  kept: z.optional(integer),
  /** The claim that was last agreed to, by which its open request is judged. */
  plan: z.optional(claimConsent),
  /** What a claim last asked to unwrap. */
  unwrapped: z.optional(integer),
  /** Kept for a while after success. `value` is the license's number, or the amount in wei. */
  outcome: z.optional(z.object({ value: integer, hash: z.optional(hash), at: z.iso.datetime() })),
})

/** A purchase, a payment or a claim, and how far it has come. Plain JSON. */
export type Order = z.infer<typeof orderSchema>
export type ClaimPlan = z.infer<typeof claimConsent>

/** `value` is the license's number, or the amount in wei. */
export type OrderOutcome = { value: bigint; hash?: Hash }

export type OrderFlow<Step extends string> = Flow<Step | 'fields', { account: Address }, OrderOutcome>

export const orderNames: Record<Order['kind'], string> = {
  license: 'Your license',
  payment: 'Your payment',
  claim: 'Your claim',
}

export function parseOrder(stored: unknown): Order | undefined {
  return orderSchema.safeParse(stored).data
}

export function createOrder(start: Pick<Order, 'id' | 'chainId' | 'kind' | 'path'>, now: Date): Order {
  return { version: 1, ...start, createdAt: now.toISOString(), updatedAt: now.toISOString() }
}

export function isUnderWay({ consent, attempt, outcome }: Order): boolean {
  return !outcome && (consent ?? attempt) !== undefined
}
