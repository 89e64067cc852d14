import { hadOutage } from './outages.ts'
import { parseUri } from './parse-uri.ts'
import { toGatewayUrl } from './to-gateway-url.ts'

/** One address of a file. Without a `gateway`, its host is a stranger's choice. */
export type Place = { url: string; host: string; gateway?: string }

/** Our gateways, then the host that the link names. Hosts that have had an outage go last. */
export function findPlaces(gateways: readonly string[], uri: string): Place[] {
  const source = parseUri(uri)
  if (!source || source.kind === 'data') return []
  const places: Place[] = gateways.flatMap((gateway) => {
    const url = toGatewayUrl(gateway, uri)
    return url ? { url, gateway, host: new URL(url).host } : []
  })
  if (source.url) {
    // A subdomain gateway has a name for each file, and all of them close together.
    const host = new URL(source.url).host.replace(/^\w+\.ipfs\./, '')
    // A picture from this site's own host would be asked for with the visitor's cookie.
    const isOurs = host === globalThis.location?.host || places.some((place) => place.host === host)
    if (!isOurs) places.push({ url: source.url, host })
  }
  return places.sort((a, b) => Number(hadOutage(a.host)) - Number(hadOutage(b.host)))
}

/**
 * The URLs, in order, at which a browser may load a stranger's link. They are for `img`, `audio` and `video`:
 * one may be a data URI, which must never become an `href`.
 */
export function locate(gateways: readonly string[], uri: string | undefined): string[] {
  const source = parseUri(uri)
  if (source?.kind !== 'data') return findPlaces(gateways, uri ?? '').map(({ url }) => url)
  const { mediaType, isBase64, payload } = source
  if (!/^(image|audio|video)\//.test(mediaType)) return []
  // Tools leave the colours of an SVG unescaped, and a browser would end the picture at the first of them.
  return [`data:${mediaType}${isBase64 ? ';base64' : ''},${payload.replaceAll('#', '%23')}`]
}
