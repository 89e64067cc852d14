import { CID } from 'multiformats/cid'

/** A provider's word for a CID, in the form that packs use. */
export function normalizeCid(text: unknown): string | undefined {
  try {
    // Bounded first, because decoding base58 takes quadratic time.
    return typeof text === 'string' && text.length <= 128 ? CID.parse(text).toV1().toString() : undefined
  } catch {
    return undefined
  }
}
