import { withTimeout } from '#core/base/timeout.ts'
import { hasCode, type StorageCode, storageError } from '#core/storage/problems.ts'
import { anonymously } from './probe-gateway.ts'
import { toGatewayUrl } from './to-gateway-url.ts'

const timeLimitMs = 15_000

/** One gateway's turn. `get` goes past the HTTP cache, and `extend` gives the gateway its full time again. */
export type Reading = { get(headers?: HeadersInit): Promise<Response>; extend(): void }

/**
 * Asks each gateway in turn until `read` accepts its answer. When none is accepted, rejects with the first of
 * the `verdicts` that any of them earned, or else as unreachable.
 */
export async function readFromGateways<T>(
  parameters: {
    gateways: readonly string[]
    uri: string
    verdicts: StorageCode[]
    signal?: AbortSignal
  },
  read: (reading: Reading) => Promise<T>,
): Promise<T> {
  const { gateways, uri, verdicts, signal } = parameters
  const timeout = (): Error => storageError('gateway-unreachable')
  const failures: unknown[] = []

  for (const gateway of gateways) {
    const url = toGatewayUrl(gateway, uri)
    if (!url) throw storageError('unsupported-link')
    try {
      return await withTimeout({ ms: timeLimitMs, signal, timeout }, (signal, extend) =>
        read({
          get: (headers) => fetch(url, { ...anonymously, cache: 'no-store', headers, signal }),
          extend,
        }),
      )
    } catch (error) {
      signal?.throwIfAborted()
      failures.push(error)
    }
  }

  const verdict = verdicts.find((code) => failures.some((error) => hasCode(error, code)))
  throw storageError(verdict ?? 'gateway-unreachable', failures)
}
