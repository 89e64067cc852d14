import { readBody } from '#core/base/read-body.ts'
import { storageError } from '#core/storage/problems.ts'
import { type FetchParameters, type FetchPolicy, fetchFromGateways } from './fetch-from-gateways.ts'
import { pagePolicy } from './page-policy.ts'
import { decodeData, parseUri } from './parse-uri.ts'

type Bytes = Uint8Array<ArrayBuffer>

type Parameters = FetchParameters & {
  maxBytes: number
  /** From 0 to 1. A copy that rates less than 1 is returned only if no other mirror has a better one. */
  rate?: (bytes: Bytes) => number
  policy?: FetchPolicy
}

/** The bytes behind a stranger's link, from the first mirror that has a good copy. */
export async function fetchDocument({
  maxBytes,
  rate,
  policy = pagePolicy,
  ...link
}: Parameters): Promise<Bytes> {
  const { uri } = link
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
  await fetchFromGateways({ ...link, policy }, async (send) => {
    const bytes = await send({}, async (response, extend) => {
      if (response.status !== 200) return undefined
      const body = await readBody(response, maxBytes, extend)
      isTooLarge ||= !body
      return body
    })
    if (!bytes) return undefined
    const rating = rate?.(bytes) ?? 1
    if (!best || rating > best.rating) best = { bytes, rating }
    return rating === 1 ? bytes : undefined
  })

  if (best) return best.bytes
  if (isTooLarge) throw storageError('document-too-large')
  throw storageError(source.kind === 'web' ? 'website-unreachable' : 'gateway-unreachable')
}
