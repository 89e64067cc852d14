import { parseCid } from '#core/base/parse-cid.ts'

/** Converts a CID from a provider's response to the form that packs use. */
export function normalizeCid(text: unknown): string | undefined {
  // The length is checked first, because decoding base58 takes quadratic time.
  return typeof text === 'string' && text.length <= 128 ? parseCid(text)?.toV1().toString() : undefined
}
