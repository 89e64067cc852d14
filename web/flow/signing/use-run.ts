import { useCallback, useEffect, useRef, useState } from 'react'
import { type Problem, ProblemError, toProblem } from '#domain/problem.ts'
import type { Run, RunState } from './run.ts'

export type Runner<Step extends string> = {
  state: RunState<Step>
  start(flow: (run: Run<Step>) => Promise<void>): Promise<void>
  cancel(): void
  /** Forgets a stop whose cause has been dealt with. */
  clear(): void
}

const cancelled: Problem = {
  code: 'cancelled',
  what: 'You cancelled.',
  why: 'No transaction was sent, and nothing you typed is lost.',
  how: 'Start again whenever you are ready.',
}

function stop<Step extends string>(step: Step, error: unknown): RunState<Step> {
  if (!(error instanceof ProblemError)) console.error(error)
  const problem = toProblem(error)
  return { status: problem.code === 'declined' ? 'declined' : 'failed', step, problem }
}

export function useRun<Step extends string>(first: Step): Runner<Step> {
  const [state, setState] = useState<RunState<Step>>({ status: 'idle' })
  // A ref and not state: the second click of a double click arrives before the next render.
  const active = useRef<AbortController>(undefined)

  useEffect(() => () => active.current?.abort(), [])

  useEffect(() => {
    if (state.status !== 'running') return
    const warn = (event: Event): void => event.preventDefault()
    addEventListener('beforeunload', warn)
    return () => removeEventListener('beforeunload', warn)
  }, [state.status])

  async function start(flow: (run: Run<Step>) => Promise<void>): Promise<void> {
    if (active.current) return
    active.current = new AbortController()
    const { signal } = active.current
    let current = first
    const show = (next: RunState<Step>): void => {
      if (!signal.aborted) setState(next)
    }

    try {
      await flow({
        signal,
        async step(step, work) {
          signal.throwIfAborted()
          current = step
          show({ status: 'running', step })
          return work((activity) => show({ status: 'running', step, activity }))
        },
      })
      show({ status: 'done' })
    } catch (error) {
      if (!signal.aborted) show(stop(current, error))
    }
    if (!signal.aborted) active.current = undefined
  }

  function cancel(): void {
    active.current?.abort()
    active.current = undefined
    setState((now) =>
      now.status === 'running' ? { status: 'cancelled', step: now.step, problem: cancelled } : now,
    )
  }

  const clear = useCallback(() => setState((now) => ('problem' in now ? { status: 'idle' } : now)), [])

  return { state, start, cancel, clear }
}
