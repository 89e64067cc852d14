import type { Problem } from './problem.ts'

/** What a step is doing right now. */
export type Activity = {
  text: string
  /** From 0 to 1. */
  fraction?: number
  /** Speed and time left. */
  pace?: string
  /** Present while the step can be paused. */
  pause?: { isPaused: boolean; set(isPaused: boolean): void }
  /** Something worth knowing that does not stop the step. */
  notice?: Problem
  /** The step goes on waiting, but the creator may start over. */
  isStalled?: boolean
}

/** A run takes its steps in the checklist's order, so the current step says which are behind it. */
export type RunState<Step extends string> =
  | { status: 'idle' }
  | { status: 'running'; step: Step; activity?: Activity }
  | { status: 'declined' | 'cancelled' | 'failed'; step: Step; problem: Problem }
  | { status: 'done' }

export function isBusy(state: RunState<string>): boolean {
  return state.status === 'done' || (state.status === 'running' && !state.activity?.isStalled)
}

export type ReportProgress = (activity: Activity) => void

export type Run<Step extends string> = {
  signal: AbortSignal
  step<T>(step: Step, work: (report: ReportProgress) => T | Promise<T>): Promise<T>
}

/** What a long action needs to show its progress and to be cancelled. */
export type StepOptions = { signal: AbortSignal; report: ReportProgress }

/** A run that shows no progress. */
export function createSilentRun(signal: AbortSignal = new AbortController().signal): Run<string> {
  return { signal, step: async (_, work) => work(() => {}) }
}
