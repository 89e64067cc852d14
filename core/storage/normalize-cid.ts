import { parseCid } from '#core/base/parse-cid.ts'

/** A provider's word for a CID, in the form that packs use. */
export function normalizeCid(text: unknown): string | undefined {
  // Bounded first, because decoding base58 takes quadratic time.
  return typeof text === 'string' && text.length <= 128 ? parseCid(text)?.toV1().toString() : undefined
}
