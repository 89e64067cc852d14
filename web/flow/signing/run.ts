import type { Problem } from '#domain/problem.ts'

/** What a step is doing right now. `fraction` runs from 0 to 1. */
export type Activity = { text: string; fraction?: number }

/** A run takes its steps in the checklist's order, so the current step says which are behind it. */
export type RunState<Step extends string> =
  | { status: 'idle' }
  | { status: 'running'; step: Step; activity?: Activity }
  | { status: 'declined' | 'cancelled' | 'failed'; step: Step; problem: Problem }
  | { status: 'done' }

export type Report = (activity: Activity) => void

export type Run<Step extends string> = {
  signal: AbortSignal
  step<T>(step: Step, work: (report: Report) => T | Promise<T>): Promise<T>
}
