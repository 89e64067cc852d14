import { readBody } from '#core/base/read-body.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { anonymously } from './fetch-from-gateways.ts'
import { toGatewayUrl } from './parse-uri.ts'

/** An identity CID holds its own content, so any gateway can serve this one without searching the network. */
const testFile = { uri: 'ipfs://bafkqacddn5wg64din5xa', text: 'colophon' }

/**
 * - `working`: it served the test file.
 * - `private`: it forbade the file, as a gateway does that serves only its own account's.
 * - `wrong`: it answered, but not as a gateway does.
 * - `down`: no answer in time, or one that says it is overloaded or broken.
 */
export type GatewayState = 'working' | 'private' | 'wrong' | 'down'

export function isOutage({ status }: Response): boolean {
  return status === 429 || status >= 500
}

export function probeGateway(gateway: string, ms: number): Promise<GatewayState> {
  const url = toGatewayUrl(gateway, testFile.uri) ?? gateway
  const timeout = (): Error => new Error('The gateway is slow.')
  return withTimeout<GatewayState>({ ms, signal: undefined, timeout }, async (signal) => {
    const response = await fetch(url, { ...anonymously, cache: 'no-store', signal })
    if (isOutage(response)) return 'down'
    if ([401, 403].includes(response.status)) return 'private'
    const bytes = await readBody(response, testFile.text.length)
    return response.ok && new TextDecoder().decode(bytes) === testFile.text ? 'working' : 'wrong'
  }).catch(() => 'down')
}
