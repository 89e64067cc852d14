import { z } from 'zod'
import { addressSchema, listOf } from '#core/site/schemas.ts'

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const message = `must be a whole number from ${min} to ${max}`
  return z.coerce
    .string()
    .trim()
    .regex(/^\d+$/, message)
    .transform(Number)
    .refine((value) => value >= min && value <= max, message)
}

const byteUnits: Record<string, number> = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 }

/** `1048576` or `1 MiB`. */
export const byteCount = z.coerce
  .string()
  .transform((text) => {
    const [, digits, unit = ''] = /^(\d+) ?([KMGT]iB)?$/.exec(text.trim()) ?? []
    return Number(digits) * (byteUnits[unit] ?? 1)
  })
  .refine(Number.isSafeInteger, 'must be a whole number of bytes, KiB, MiB, GiB or TiB, such as 500MiB')

/** Who may upload, and how much. The sandbox passes these settings on to the worker. */
export const policySchema = z.object({
  COLOPHON_FILE_LIMIT: byteCount.prefault('2GiB'),
  COLOPHON_WALLET_QUOTA: byteCount.prefault('5GiB'),
  COLOPHON_DAILY_BUDGET: byteCount.prefault('100GiB'),
  COLOPHON_RATE_LIMIT: wholeNumber(1, 1_000_000).default(6000),
  COLOPHON_GRANT_SECONDS: wholeNumber(1, 3600).default(900),
  COLOPHON_FILECOIN: z.stringbool('must be true or false').default(false),
  COLOPHON_BLOCKLIST: listOf(addressSchema).default([]),
  COLOPHON_ALLOWLIST: listOf(addressSchema).optional(),
})
