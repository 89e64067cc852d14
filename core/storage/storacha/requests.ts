import type { ProblemError } from '#core/base/problem.ts'
import { readBody } from '#core/base/read-body.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { createExchange, type Exchange, unreachable } from '#core/storage/exchange.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Transport } from '#core/storage/provider.ts'

/** The client's ways onto the network, each of them cancellable, limited in time, and failing as a problem. */
export type Requests = {
  fetch(url: RequestInfo | URL, init?: RequestInit): Promise<Response>
  put: Exchange['put']
}

const maxAnswerBytes = 4 * 1024 * 1024

export function createRequests(transport: Transport, signal: AbortSignal): Requests {
  const exchange = createExchange(transport, signal)
  const limit = { ms: transport.stallMs, signal, timeout: () => storageError('upload-stalled') }

  return {
    fetch: (url, init) =>
      withTimeout(limit, async (signal) => {
        const response = await fetch(url, { ...init, signal, credentials: 'omit' }).catch(unreachable)
        if (!response.ok) throw toError(response.status)
        const body = await readBody(response, maxAnswerBytes).catch(unreachable)
        if (!body) throw storageError('storage-refused')
        return new Response(body, { headers: response.headers })
      }),
    async put(url, request) {
      const response = await exchange.put(url, request)
      if (!response.ok) throw toError(response.status)
      return response
    },
  }
}

function toError(status: number): ProblemError {
  // A 404 is how the service says that a receipt is not written yet.
  const mayPass = status >= 500 || [404, 408, 429].includes(status)
  return storageError(mayPass ? 'storage-unreachable' : 'storage-refused', status)
}
