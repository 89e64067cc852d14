import { z } from 'zod'
import { checksumAddress } from '#core/base/schemas.ts'

/** `lazy` adds zod's methods, which the page's zod/mini schema lacks. */
export const addressSchema = z.lazy(() => checksumAddress)

/** Fetch refuses credentials in a URL, and an odd host could add to the Content-Security-Policy. */
export const urlSchema = z.string().refine((text) => {
  if (!URL.canParse(text)) return false
  const { origin, username, password } = new URL(text)
  return /^https?:\/\/[\w.:[\]-]+$/.test(origin) && !username && !password
}, 'must be an http or https URL with no user name or password')

/** Text that `parse` accepts. What `parse` throws is dropped, since it may quote a secret. */
export function parsedBy<Value>(
  parse: (text: string) => Value | Promise<Value>,
  message: string,
): z.ZodType<Value, string> {
  return z.string().transform(async (text, context) => {
    try {
      return await parse(text)
    } catch {
      context.addIssue(message)
      return z.NEVER
    }
  })
}

export const originSchema = urlSchema
  .transform((text) => new URL(text))
  .refine(({ href, origin }) => href === `${origin}/`, 'must be an origin, with no path')
  .transform(({ origin }) => origin)

/** A secret that goes into a header. The error for a bad header would quote it. */
export const tokenSchema = z
  .string()
  .trim()
  .regex(/^[!-~]+$/, 'must be one word of ASCII, as the provider shows it')

/** Items between commas or spaces. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : value),
    z.array(item),
  )
}
