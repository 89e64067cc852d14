import type { ProblemError } from '#domain/problem.ts'
import { hasCode, storageError } from './problems.ts'
import type { Put, Transport } from './provider.ts'
import { withTimeLimit } from './time-limit.ts'

/** Enough to ride out a dropped connection, and short enough to report a dead service within a second. */
export const retryDelaysMs = [150, 450]

/** Browsers open six connections to a host; this leaves two for the calls between the uploads. */
export const parallelUploads = 4

/** Requests to a provider, each of them cancellable and limited in time. A passing fault rejects as a problem. */
export type Exchange = {
  put(url: string, request: Omit<Parameters<Put>[1], 'signal'>): Promise<Response>
  head(url: string, headers?: Record<string, string>): Promise<Response>
  /** Runs `action` again after a passing fault. */
  retry<T>(action: () => Promise<T>): Promise<T>
}

export function createExchange({ put, stallMs }: Transport, signal: AbortSignal): Exchange {
  const limit = { ms: stallMs, signal, timeout: () => storageError('upload-stalled') }

  return {
    put: (url, request) =>
      withTimeLimit(limit, (signal, extend) => {
        const onProgress = (sentBytes: number): void => {
          extend()
          request.onProgress(sentBytes)
        }
        return put(url, { ...request, signal, onProgress }).then(rejectPassing, unreachable)
      }),
    head: (url, headers) =>
      withTimeLimit(limit, (signal) =>
        fetch(url, { method: 'HEAD', headers, signal, cache: 'no-store', credentials: 'omit' }).then(
          rejectPassing,
          unreachable,
        ),
      ),
    async retry(action) {
      for (const delay of retryDelaysMs) {
        try {
          return await action()
        } catch (error) {
          if (!hasCode(error, 'storage-unreachable')) throw error
          await new Promise((resolve) => setTimeout(resolve, delay))
        }
      }
      return action()
    },
  }
}

export function toRefusal({ status }: Response): ProblemError {
  return storageError(status === 402 ? 'storage-full' : 'storage-refused', status)
}

/** Turns the positions within one body into gains, so that progress stands still while a retry catches up. */
export function trackProgress(totalBytes: number, advance: (bytes: number) => void): (at: number) => void {
  let counted = 0
  return (at) => {
    const gain = Math.min(at, totalBytes) - counted
    if (gain <= 0) return
    counted += gain
    advance(gain)
  }
}

function rejectPassing(response: Response): Response {
  const { status } = response
  return status >= 500 || status === 408 || status === 429 ? unreachable(status) : response
}

export function unreachable(cause: unknown): never {
  throw storageError('storage-unreachable', cause)
}
