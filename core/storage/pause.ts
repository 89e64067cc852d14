/** Pauses an upload. A request cannot be paused, so a running one is aborted and sent again. */
export type Pause = {
  /** Aborts at the next pause, and is aborted during one. */
  readonly signal: AbortSignal
  set(isPaused: boolean): void
  waitForResume(): Promise<void>
  /** Reports the current state, and then each change. Returns a function that stops it. */
  watch(listener: (isPaused: boolean) => void): () => void
}

/** A paused request rejects with this when the upload resumes. It does not count as a failure. */
export class ResumedError extends Error {
  override readonly name = 'ResumedError'
}

export function createPause(): Pause {
  const changes = new EventTarget()
  let running = new AbortController()
  return {
    get signal() {
      return running.signal
    },
    set(isPaused) {
      if (isPaused === running.signal.aborted) return
      if (isPaused) running.abort()
      else running = new AbortController()
      changes.dispatchEvent(new Event('change'))
    },
    async waitForResume() {
      if (running.signal.aborted)
        await new Promise((resolve) => changes.addEventListener('change', resolve, { once: true }))
    },
    watch(listener) {
      const notify = (): void => listener(running.signal.aborted)
      changes.addEventListener('change', notify)
      notify()
      return () => changes.removeEventListener('change', notify)
    },
  }
}
