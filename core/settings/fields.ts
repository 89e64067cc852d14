import { z } from 'zod'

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
