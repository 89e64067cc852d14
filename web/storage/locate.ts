import { toGatewayUrl } from './to-gateway-url.ts'

/** The URLs, in order, at which a browser may load a stranger's link. */
export function locate(gateways: readonly string[], uri: string | undefined): string[] {
  return gateways.flatMap((gateway) => (uri && toGatewayUrl(gateway, uri)) || [])
}
