import { parseUri } from './parse-uri.ts'

/** Where `gateway` serves a link to IPFS, in any of its spellings. A gateway's own query, such as a key, is kept. */
export function toGatewayUrl(gateway: string, uri: string): string | undefined {
  const source = parseUri(uri)
  if (source?.kind !== 'ipfs') return undefined
  const { origin, pathname, search } = new URL(gateway)
  return `${origin}${pathname.replace(/\/+$/, '')}/ipfs/${source.cid}${source.path}${search}`
}
