import { withTimeout } from '#core/base/timeout.ts'
import { storageError } from '#core/storage/problems.ts'
import { listGatewayMirrors, type Mirror } from './parse-uri.ts'

/** Sends one request to the current mirror. It is aborted when `read` ends. `extend` restarts its timeout. */
export type SendRequest = <T>(
  request: Pick<RequestInit, 'method' | 'headers'> & { url?: string },
  read: (response: Response, extend: () => void) => Promise<T> | T,
) => Promise<T>

/** One caller's limits. The reader keeps no state between calls, so it is safe in the worker. */
export type FetchPolicy = {
  timeoutMs: number
  init?: Pick<RequestInit, 'cache' | 'redirect'>
  /** By default the gateways alone, and never a host that the link names. */
  listMirrors?(gateways: readonly string[], uri: string): Mirror[]
  /** Wraps every request. */
  middleware?(send: SendRequest, mirror: Mirror, signal: AbortSignal): SendRequest
  /** True for an error that no other mirror could fix. It is thrown at once. */
  isFatal?(error: unknown): boolean
}

export type FetchParameters = { gateways: readonly string[]; uri: string; signal?: AbortSignal }

export const anonymously = { credentials: 'omit', referrerPolicy: 'no-referrer' } satisfies RequestInit

/** Tries each mirror of a link in order, until `tryMirror` returns a value. `errors` holds what it threw. */
export async function fetchFromGateways<T>(
  { gateways, uri, policy, signal }: FetchParameters & { policy: FetchPolicy },
  tryMirror: (send: SendRequest, mirror: Mirror) => Promise<T | undefined>,
): Promise<{ value?: T; errors: unknown[] }> {
  const errors: unknown[] = []
  for (const mirror of (policy.listMirrors ?? listGatewayMirrors)(gateways, uri)) {
    signal?.throwIfAborted()
    const attempt = new AbortController()
    const cancel = (): void => attempt.abort(signal?.reason)
    signal?.addEventListener('abort', cancel)
    try {
      const value = await tryMirror(createSend(mirror, policy, attempt.signal), mirror)
      if (value !== undefined) return { value, errors }
    } catch (error) {
      signal?.throwIfAborted()
      if (policy.isFatal?.(error)) throw error
      errors.push(error)
    } finally {
      signal?.removeEventListener('abort', cancel)
      attempt.abort()
    }
  }
  return { errors }
}

function createSend(mirror: Mirror, policy: FetchPolicy, signal: AbortSignal): SendRequest {
  // A page cannot see where a redirect leads, and a stranger's could lead to this device.
  const init = { ...anonymously, redirect: mirror.gateway ? 'follow' : 'error', ...policy.init } as const
  const timeout = (): Error => storageError('gateway-unreachable')
  const send: SendRequest = ({ url = mirror.url, ...request }, read) =>
    withTimeout({ ms: policy.timeoutMs, signal, timeout }, async (signal, extend) =>
      read(await fetch(url, { ...init, ...request, signal }), extend),
    )
  return policy.middleware?.(send, mirror, signal) ?? send
}
