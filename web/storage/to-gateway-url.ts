import { CID } from 'multiformats/cid'

const maxUriLength = 2048

/** Where `gateway` serves an `ipfs://<cid>[/path]` URI. Anything else, however it is spelled, has no URL. */
export function toGatewayUrl(gateway: string, uri: string): string | undefined {
  if (uri.length > maxUriLength) return undefined
  // Older tools wrote ipfs://ipfs/<cid>. A query or a fragment is not part of the address, and is dropped.
  const [, cid, path = ''] = /^ipfs:\/\/(?:ipfs\/)?([a-z0-9]+)(\/[^?#]*)?(?:[?#].*)?$/i.exec(uri) ?? []
  if (!cid) return undefined
  try {
    CID.parse(cid)
    const names = path.split('/').map(decodeURIComponent)
    if (names.some((name) => /^\.\.?$|[/\\\p{Cc}]/u.test(name))) return undefined
    return `${gateway.replace(/\/+$/, '')}/ipfs/${cid}${names.map(encodeURIComponent).join('/')}`
  } catch {
    return undefined
  }
}
