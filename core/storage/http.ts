import { withRetry } from 'viem'
import type { ProblemError } from '#core/base/problem.ts'
import { readBody } from '#core/base/read-body.ts'
import { untilAborted, withTimeout } from '#core/base/timeout.ts'
import type { CallApi } from '#core/site/call-api.ts'
import { type Pause, ResumedError } from './pause.ts'
import { hasCode, storageError } from './problems.ts'

export const maxResponseBytes = 64 * 1024

/** Called with how much of one body has been sent so far. */
export type OnSent = (sentBytes: number) => void

type PutRequest = {
  method?: 'PUT' | 'POST' | 'PATCH'
  headers: Record<string, string>
  body: Blob
  /** The body's SHA-256, by which an upload finds the request that a head start made. */
  digest?: string
  onProgress: OnSent
}

/** Sends a body and reads the whole response. Rejects if there is none, or it is over `maxResponseBytes`. */
export type Put = (url: string, request: PutRequest & { signal: AbortSignal }) => Promise<Response>

/** What a browser and Node do differently. */
export type Transport = {
  callApi: CallApi
  put: Put
  /** How long a request to storage may go without progress. */
  stallMs?: number
}

const maxFetchBytes = 4 * 1024 * 1024

/** Requests to a provider that can be cancelled and time out. A temporary failure is `storage-unreachable`. */
export type Http = {
  put(url: string, request: PutRequest): Promise<Response>
  fetch(url: RequestInfo | URL, init?: RequestInit): Promise<Response>
}

export function createHttp(
  { put, stallMs = 30_000 }: Transport,
  { signal, pause }: { signal: AbortSignal; pause?: Pause },
): Http {
  const limit = { ms: stallMs, signal, timeout: () => storageError('upload-stalled') }

  return {
    put(url, request) {
      const running = AbortSignal.any(pause ? [signal, pause.signal] : [signal])
      return withTimeout({ ...limit, signal: running }, (signal, extend) => {
        const onProgress = (sentBytes: number): void => {
          extend()
          request.onProgress(sentBytes)
        }
        return put(url, { ...request, signal, onProgress }).then(rejectTemporaryFailure, throwUnreachable)
      }).catch(async (error: unknown) => {
        if (!pause || !running.aborted || signal.aborted) throw error
        await untilAborted(pause.waitForResume(), signal)
        throw new ResumedError()
      })
    },
    fetch: (url, init) =>
      withTimeout(limit, async (signal) => {
        const sending = fetch(url, { ...init, signal, credentials: 'omit' })
        const response = await sending.then(rejectTemporaryFailure, throwUnreachable)
        const body = await readBody(response, maxFetchBytes).catch(throwUnreachable)
        if (!body) throw storageError('storage-refused')
        return new Response(body.length > 0 ? body : null, response)
      }),
  }
}

/** Three tries within a second, to get over a dropped connection. A pause uses up no try. */
export function retry<T>(action: () => Promise<T>): Promise<T> {
  const attempt = (): Promise<T> =>
    action().catch((error: unknown) => (error instanceof ResumedError ? attempt() : Promise.reject(error)))
  return withRetry(attempt, {
    delay: ({ count }) => 150 * 3 ** count,
    shouldRetry: ({ error }) => hasCode(error, 'storage-unreachable'),
  })
}

export function toRefusal({ status }: Response): ProblemError {
  return storageError(status === 402 ? 'storage-full' : 'storage-refused', status)
}

export function throwUnreachable(cause: unknown): never {
  throw storageError('storage-unreachable', cause)
}

function rejectTemporaryFailure(response: Response): Response {
  const { status } = response
  return status >= 500 || status === 408 || status === 429 ? throwUnreachable(status) : response
}
