// The parts that every kind of draft has in common.

import { type Address, getAddress, type Hash, type Hex } from 'viem'
import * as z from 'zod/mini'

const hex = <T extends Hex>(digits: number, message?: string): z.ZodMiniType<T, T> =>
  z.custom<T>(
    (value) => typeof value === 'string' && new RegExp(`^0x[0-9a-fA-F]{${digits}}$`).test(value),
    message,
  )

export const address = hex<Address>(40, 'must be an address: 0x and 40 hex digits')
export const hash = hex<Hash>(64)
export const integer = z.string().check(z.regex(/^\d+$/))

/** These two convert what they parse. */
export const checksumAddress = z.pipe(
  address,
  z.transform((value) => getAddress(value)),
)
export const bigintText = z.pipe(
  z.string().check(z.regex(/^\d{1,78}$/)),
  z.transform((digits) => BigInt(digits)),
)

export const answersSchema = z.object({
  commercial: z.optional(z.boolean()),
  derivatives: z.optional(z.boolean()),
  royalty: z.string(),
  fee: z.string(),
})

export const aiNoteSchema = z.object({ model: z.string(), prompt: z.string(), seed: z.string() })

export const flowRecordFields = {
  version: z.literal(1),
  id: z.string(),
  chainId: z.number(),
  /** The wallet that last confirmed a run. */
  account: z.optional(address),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
  attempt: z.optional(
    z.object({
      step: z.string(),
      account: address,
      nonce: z.number(),
      hash: z.optional(hash),
      isSeen: z.optional(z.boolean()),
      bundleId: z.optional(z.string()),
    }),
  ),
}
