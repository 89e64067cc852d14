import { type Remote, wrap } from 'comlink'
import { type Problem, ProblemError, toProblem } from '#core/base/problem.ts'
import { untilAborted } from '#core/base/timeout.ts'
import { storageError } from '#core/storage/problems.ts'

/** An error loses its class and its fields between threads, so a problem travels as a value. */
export type Outcome<T> = { value: T } | { problem: Problem }

export function toOutcome<T>(work: Promise<T>, signal?: AbortSignal): Promise<Outcome<T>> {
  return work.then(
    (value) => ({ value }),
    (error: unknown) => {
      if (!(error instanceof ProblemError) && !signal?.aborted) console.error(error)
      return { problem: toProblem(error) }
    },
  )
}

export type Thread<Api> = {
  worker: Worker
  api: Remote<Api>
  crashed: AbortSignal
  /** The value of a call to `api`, or its problem as an error. */
  settle<T>(call: Promise<Outcome<T>>): Promise<T>
}

export function openThread<Api>(worker: Worker): Thread<Api> {
  const crash = new AbortController()
  // Comlink would wait for ever on a worker whose script did not load.
  worker.addEventListener('error', (event) => {
    worker.terminate()
    crash.abort(storageError('uploader-unavailable', event))
  })
  return {
    worker,
    api: wrap<Api>(worker),
    crashed: crash.signal,
    async settle(call) {
      const outcome = await untilAborted(call, crash.signal)
      if ('problem' in outcome) throw new ProblemError(outcome.problem)
      return outcome.value
    },
  }
}
