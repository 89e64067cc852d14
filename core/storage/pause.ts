/** Holds an upload still. A request cannot be held, so the one in flight is cut off and sent again. */
export type Pause = {
  /** Aborts at the next pause, and is aborted during one. */
  readonly signal: AbortSignal
  set(isPaused: boolean): void
  /** Resolves as soon as there is no pause. */
  over(): Promise<void>
  /** Tells the present state, and then each change until `until` aborts. */
  watch(listener: (isPaused: boolean) => void, until: AbortSignal): void
}

/** What a request rejects with once the pause that cut it off is over. It counts as no failure. */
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
    async over() {
      if (running.signal.aborted)
        await new Promise((resolve) => changes.addEventListener('change', resolve, { once: true }))
    },
    watch(listener, until) {
      const tell = (): void => listener(running.signal.aborted)
      changes.addEventListener('change', tell, { signal: until })
      tell()
    },
  }
}
