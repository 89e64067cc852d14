import { hasCode, type StorageCode, storageError } from './problems.ts'
import { withTimeLimit } from './time-limit.ts'
import { toGatewayUrl } from './to-gateway-url.ts'

const timeLimitMs = 15_000

/**
 * Asks each gateway in turn until `read` accepts its answer. When none is accepted, rejects with the first of
 * the `verdicts` that any of them earned, or else as unreachable. `read` may `extend` a gateway's time.
 */
export async function readFromGateways<T>(
  parameters: {
    gateways: readonly string[]
    uri: string
    verdicts: StorageCode[]
    cache?: RequestCache
    signal?: AbortSignal
  },
  read: (response: Response, extend: () => void) => Promise<T>,
): Promise<T> {
  const { gateways, uri, verdicts, cache, signal } = parameters
  const timeout = (): Error => storageError('gateway-unreachable')
  const failures: unknown[] = []

  for (const gateway of gateways) {
    const url = toGatewayUrl(gateway, uri)
    if (!url) throw storageError('unsupported-link')
    try {
      return await withTimeLimit({ ms: timeLimitMs, signal, timeout }, async (signal, extend) =>
        read(await fetch(url, { cache, signal, credentials: 'omit', referrerPolicy: 'no-referrer' }), extend),
      )
    } catch (error) {
      signal?.throwIfAborted()
      failures.push(error)
    }
  }

  const verdict = verdicts.find((code) => failures.some((error) => hasCode(error, code)))
  throw storageError(verdict ?? 'gateway-unreachable', failures)
}
