import { type Address, getAddress, isAddress } from 'viem'
import { z } from 'zod'

/** Any spelling in, the checksummed one out, so that `===` compares addresses. */
export const addressSchema = z
  .custom<Address>(
    (value) => typeof value === 'string' && isAddress(value, { strict: false }),
    'must be an address: 0x and 40 hex digits',
  )
  .transform((address) => getAddress(address))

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
