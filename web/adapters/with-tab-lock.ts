import { untilAborted } from '#core/base/timeout.ts'

/**
 * Runs `work` while no other tab of this browser holds the lock of this name. The lock is released when the tab dies or the signal
 * fires, even if `work` is stuck on a wallet that will never answer.
 */
export async function withTabLock<T>(
  { name, signal, onWait }: { name: string; signal: AbortSignal; onWait: () => void },
  work: () => Promise<T>,
): Promise<T> {
  const waiting = setTimeout(onWait, 250)
  const start = (): Promise<T> => {
    clearTimeout(waiting)
    return untilAborted(work(), signal)
  }
  try {
    return await navigator.locks.request(`colophon.${name}`, { signal }, start)
  } catch (error) {
    // A browser that refuses all storage refuses locks too. Its tabs then share no draft, and need no lock.
    if (error instanceof DOMException && error.name === 'SecurityError') return start()
    throw error
  }
}
