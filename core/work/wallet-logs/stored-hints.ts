import * as z from 'zod/mini'
import { bigintText, checksumAddress, hash } from '#core/base/schemas.ts'
import type { SiteChain } from '#core/site/site.ts'

export const tokenIdSchema = bigintText.check(z.refine((id) => id < 2n ** 256n))

export const transferSchema = z.object({
  collection: checksumAddress,
  tokenId: tokenIdSchema,
  hash,
  block: z.optional(z.int()),
  isOwnMint: z.optional(z.boolean()),
})

/** Undefined if the stored value is missing, damaged or of another shape. */
export function readStored<value>(
  { hints }: SiteChain,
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

export function writeStored({ hints }: SiteChain, key: string, value: unknown): void {
  hints.set(key, toStoredText(value))
}
