import type { ProblemError } from '#domain/problem.ts'
import { storageError } from '../problems.ts'
import type { Put, Transport } from '../provider.ts'
import { readBody } from '../read-body.ts'
import { withTimeLimit } from '../time-limit.ts'

/** The client's ways onto the network, each of them cancellable, limited in time, and failing as a problem. */
export type Requests = {
  fetch(url: RequestInfo | URL, init?: RequestInit): Promise<Response>
  put(url: string, request: Omit<Parameters<Put>[1], 'signal'>): Promise<Response>
}

const maxAnswerBytes = 4 * 1024 * 1024

export function createRequests({ put, stallMs }: Transport, signal: AbortSignal): Requests {
  const limit = { ms: stallMs, signal, timeout: () => storageError('upload-stalled') }

  return {
    fetch: (url, init) =>
      withTimeLimit(limit, async (signal) => {
        const response = await fetch(url, { ...init, signal, credentials: 'omit' }).catch(unreachable)
        if (!response.ok) throw toError(response.status)
        const body = await readBody(response, maxAnswerBytes).catch(unreachable)
        if (!body) throw storageError('storage-refused')
        return new Response(body, { headers: response.headers })
      }),
    put: (url, request) =>
      withTimeLimit(limit, async (signal, extend) => {
        const onProgress = (sentBytes: number): void => {
          extend()
          request.onProgress(sentBytes)
        }
        const status = await put(url, { ...request, signal, onProgress }).catch(unreachable)
        if (status < 200 || status > 299) throw toError(status)
        return new Response()
      }),
  }
}

function unreachable(cause: unknown): never {
  throw storageError('storage-unreachable', cause)
}

function toError(status: number): ProblemError {
  // A 404 is how the service says that a receipt is not written yet.
  const mayPass = status >= 500 || [404, 408, 429].includes(status)
  return storageError(mayPass ? 'storage-unreachable' : 'storage-refused', status)
}
