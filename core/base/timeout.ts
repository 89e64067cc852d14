/** Settles with `work`, or with the signal's reason as soon as it aborts. A later failure is dropped. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort))
  })
}

/**
 * Runs `work` with a signal that aborts when the caller's does, when `ms` pass without a call to `extend`,
 * and when the work ends, so that no request outlives it. Running out of time rejects with `timeout()`.
 */
export async function withTimeout<T>(
  { ms, signal, timeout }: { ms: number; signal: AbortSignal | undefined; timeout: () => Error },
  work: (signal: AbortSignal, extend: () => void) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted()
  const controller = new AbortController()
  const cancel = (): void => controller.abort(signal?.reason)
  let timer: ReturnType<typeof setTimeout> | undefined
  const extend = (): void => {
    clearTimeout(timer)
    if (!controller.signal.aborted) timer = setTimeout(() => controller.abort(timeout()), ms)
  }

  signal?.addEventListener('abort', cancel)
  extend()
  try {
    return await untilAborted(work(controller.signal, extend), controller.signal)
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', cancel)
    controller.abort()
  }
}

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, ms)
  })
  return untilAborted(elapsed, signal).finally(() => clearTimeout(timer))
}

/** The result of `work`, or undefined if it fails or takes longer than `ms`. The work is not cancelled. */
export function waitAtMost<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms)
    work.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer))
  })
}
