import { hadOutage } from './outages.ts'
import { listGatewayMirrors, type Mirror, parseUri } from './parse-uri.ts'

/** Our gateways, then the host that the link names. Hosts that have had an outage go last. */
export function listMirrors(gateways: readonly string[], uri: string): Mirror[] {
  const source = parseUri(uri)
  if (!source || source.kind === 'data') return []
  const mirrors = listGatewayMirrors(gateways, uri)
  if (source.url) {
    // A subdomain gateway has one host name per file, and they all go down together.
    const host = new URL(source.url).host.replace(/^\w+\.ipfs\./, '')
    // A picture from this site's own host would be requested with the visitor's cookie.
    const isOurs = host === globalThis.location?.host || mirrors.some((mirror) => mirror.host === host)
    if (!isOurs) mirrors.push({ url: source.url, host })
  }
  return mirrors.sort((a, b) => Number(hadOutage(a.host)) - Number(hadOutage(b.host)))
}

/**
 * The URLs, in order, at which a browser may load a stranger's link. They are for `img`, `audio` and `video`:
 * one may be a data URI, which must never become an `href`.
 */
export function locate(gateways: readonly string[], uri: string | undefined): string[] {
  const source = parseUri(uri)
  if (source?.kind !== 'data') return listMirrors(gateways, uri ?? '').map(({ url }) => url)
  const { mediaType, isBase64, payload } = source
  if (!/^(image|audio|video)\//.test(mediaType)) return []
  // Tools leave the colours of an SVG unescaped, and a browser would end the picture at the first of them.
  return [`data:${mediaType}${isBase64 ? ';base64' : ''},${payload.replaceAll('#', '%23')}`]
}
