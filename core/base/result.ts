import type { Problem } from './problem.ts'

/** What reading a person's input gives: a value, or the reason why there is none. */
export type Result<T> = { value: T; problem?: undefined } | { value?: undefined; problem: Problem }

/** The same for a form, where each field has its own problem. */
export type FormResult<T, Field extends string> = { value?: T; problems: Partial<Record<Field, Problem>> }
