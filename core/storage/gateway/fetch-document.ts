import { readBody } from '#core/base/read-body.ts'
import { storageError } from '#core/storage/problems.ts'
import { askPlace } from './ask-place.ts'
import { decodeData } from './decode-data.ts'
import { findPlaces } from './locate.ts'
import { parseUri } from './parse-uri.ts'

type Bytes = Uint8Array<ArrayBuffer>

type Parameters = {
  gateways: readonly string[]
  uri: string
  maxBytes: number
  /** From 0 to 1. A copy that rates less than 1 is given only if no other place has a better one. */
  rate?: (bytes: Bytes) => number
  signal?: AbortSignal
}

/** The bytes behind a stranger's link, from the first place that has good ones. */
export async function fetchDocument(parameters: Parameters): Promise<Bytes> {
  const { gateways, uri, maxBytes, rate, signal } = parameters
  const source = parseUri(uri)
  if (!source) throw storageError(/^\s*data:[^,]*,/i.test(uri) ? 'document-too-large' : 'unsupported-link')
  if (source.kind === 'data') {
    const bytes = decodeData(source)
    if (!bytes) throw storageError('unsupported-link')
    if (bytes.length > maxBytes) throw storageError('document-too-large')
    return bytes
  }

  let best: { bytes: Bytes; rating: number } | undefined
  let isTooLarge = false
  for (const place of findPlaces(gateways, uri)) {
    const bytes = await askPlace(place, { signal }, async (response, extend) => {
      const body = await readBody(response, maxBytes, extend)
      isTooLarge ||= !body
      return body
    })
    if (!bytes) continue
    const rating = rate?.(bytes) ?? 1
    if (rating === 1) return bytes
    if (!best || rating > best.rating) best = { bytes, rating }
  }

  if (best) return best.bytes
  if (isTooLarge) throw storageError('document-too-large')
  throw storageError(source.kind === 'web' ? 'website-unreachable' : 'gateway-unreachable')
}
