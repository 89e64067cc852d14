import { useCallback, useEffect, useRef, useState } from 'react'
import { type Problem, ProblemError, toProblem } from '#core/base/problem.ts'
import { isBusy, type Run, type RunState } from '#core/base/run.ts'

export type Runner<Step extends string> = {
  state: RunState<Step>
  start(flow: (run: Run<Step>) => Promise<void>): Promise<void>
  cancel(): void
  /** Resets the state, unless a run is under way. */
  clear(): void
}

const cancelled: Problem = {
  code: 'cancelled',
  what: 'You cancelled.',
  why: 'Nothing more will be asked of your wallet, and nothing you typed is lost.',
  how: 'Start again whenever you are ready.',
}

function toStoppedState<Step extends string>(step: Step, error: unknown): RunState<Step> {
  if (!(error instanceof ProblemError)) console.error(error)
  const problem = toProblem(error)
  return { status: problem.code === 'declined' ? 'declined' : 'failed', step, problem }
}

export function useRun<Step extends string>(first: Step): Runner<Step> {
  const [state, setState] = useState<RunState<Step>>({ status: 'idle' })
  // Refs and not state: the second click of a double click arrives before the next render.
  const active = useRef<AbortController>(undefined)
  const isStalled = useRef(false)

  useEffect(() => () => active.current?.abort(), [])

  async function start(flow: (run: Run<Step>) => Promise<void>): Promise<void> {
    if (active.current && !active.current.signal.aborted && !isStalled.current) return
    active.current?.abort()
    active.current = new AbortController()
    isStalled.current = false
    const { signal } = active.current
    let current = first
    const show = (next: RunState<Step>): void => {
      if (signal.aborted) return
      isStalled.current = !isBusy(next)
      setState(next)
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
      if (!signal.aborted) show(toStoppedState(current, error))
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

  const clear = useCallback(
    () => setState((now) => (now.status === 'running' ? now : { status: 'idle' })),
    [],
  )

  return { state, start, cancel, clear }
}
