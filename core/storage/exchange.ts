import type { ProblemError } from '#core/base/problem.ts'
import { untilAborted, withTimeout } from '#core/base/timeout.ts'
import { ResumedError } from './pause.ts'
import { hasCode, storageError } from './problems.ts'
import type { Put, Transport } from './provider.ts'

/** Enough to ride out a dropped connection, and short enough to report a dead service within a second. */
const retryDelaysMs = [150, 450]

/** Browsers open six connections to a host; this leaves two for the calls between the uploads. */
export const parallelUploads = 4

/** Requests to a provider, each of them cancellable and limited in time. A passing fault rejects as a problem. */
export type Exchange = {
  put(url: string, request: Omit<Parameters<Put>[1], 'signal'>): Promise<Response>
  head(url: string, headers?: Record<string, string>): Promise<Response>
}

export function createExchange({ put, stallMs, pause }: Transport, signal: AbortSignal): Exchange {
  const limit = { ms: stallMs, signal, timeout: () => storageError('upload-stalled') }

  return {
    put(url, request) {
      const running = AbortSignal.any(pause ? [signal, pause.signal] : [signal])
      return withTimeout({ ...limit, signal: running }, (signal, extend) => {
        const onProgress = (sentBytes: number): void => {
          extend()
          request.onProgress(sentBytes)
        }
        return put(url, { ...request, signal, onProgress }).then(rejectPassing, unreachable)
      }).catch(async (error: unknown) => {
        if (!pause || !running.aborted || signal.aborted) throw error
        await untilAborted(pause.over(), signal)
        throw new ResumedError()
      })
    },
    head: (url, headers) =>
      withTimeout(limit, (signal) =>
        fetch(url, { method: 'HEAD', headers, signal, cache: 'no-store', credentials: 'omit' }).then(
          rejectPassing,
          unreachable,
        ),
      ),
  }
}

/** Runs `action` again after a passing fault, and after any number of pauses. */
export async function retry<T>(action: () => Promise<T>): Promise<T> {
  for (const delays = [...retryDelaysMs]; ; ) {
    try {
      return await action()
    } catch (error) {
      if (error instanceof ResumedError) continue
      if (!hasCode(error, 'storage-unreachable') || delays.length === 0) throw error
      await new Promise((resolve) => setTimeout(resolve, delays.shift()))
    }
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
