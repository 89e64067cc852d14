import { parseUri } from './parse-uri.ts'

/** One URL of a file. Without `gateway`, a stranger chose the host. */
export type Mirror = { url: string; host: string; gateway?: string }

/** The URL at which `gateway` serves an IPFS link. The gateway's own query, such as a key, is kept. */
export function toGatewayUrl(gateway: string, uri: string): string | undefined {
  const source = parseUri(uri)
  if (source?.kind !== 'ipfs') return undefined
  const { origin, pathname, search } = new URL(gateway)
  return `${origin}${pathname.replace(/\/+$/, '')}/ipfs/${source.cid}${source.path}${search}`
}

export function listGatewayMirrors(gateways: readonly string[], uri: string): Mirror[] {
  return gateways.flatMap((gateway) => {
    const url = toGatewayUrl(gateway, uri)
    return url ? { url, gateway, host: new URL(url).host } : []
  })
}
