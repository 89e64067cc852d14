import { type Address, getAddress, type Hash, isAddress, isHash } from 'viem'
import * as z from 'zod/mini'
import type { Site } from '#core/site/site.ts'

export const addressSchema = z.pipe(
  z.string().check(z.refine((text) => isAddress(text, { strict: false }))),
  z.transform((text): Address => getAddress(text)),
)

export const hashSchema = z.custom<Hash>((value) => typeof value === 'string' && isHash(value))

export const tokenIdSchema = z.pipe(
  z.string().check(
    z.regex(/^\d{1,78}$/),
    z.refine((text) => Number(text) < 2 ** 256),
  ),
  z.transform((text) => BigInt(text)),
)

export const arrivalSchema = z.object({
  collection: addressSchema,
  tokenId: tokenIdSchema,
  hash: hashSchema,
  block: z.optional(z.int()),
  isOwnMint: z.optional(z.boolean()),
})

/** What this browser has kept under a key. Anything damaged, or in another form, counts as nothing. */
export function readStored<value>(
  { hints }: Site,
  key: string,
  schema: z.ZodMiniType<value>,
): value | undefined {
  try {
    return schema.parse(JSON.parse(hints.get(key) ?? ''))
  } catch {
    return undefined
  }
}

export function toStoredText(value: unknown): string {
  return JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each))
}

export function writeStored({ hints }: Site, key: string, value: unknown): void {
  hints.set(key, toStoredText(value))
}
