/** A failure as a person needs to hear it. Plain data, so that it can be stored or sent between threads. */
export type Problem = {
  /** Stable and kebab-case; docs/reference/problems.md lists them all. */
  code: string
  /** What went wrong. */
  what: string
  /** Why it matters. */
  why: string
  /** How to fix it. */
  how: string
  link?: { label: string; href: string }
}

export class ProblemError extends Error {
  override readonly name = 'ProblemError'
  readonly problem: Problem

  constructor(problem: Problem, options?: ErrorOptions) {
    super(`${problem.what} ${problem.why} ${problem.how}`, options)
    this.problem = problem
  }
}

const unexpected: Problem = {
  code: 'unexpected',
  what: 'Something went wrong that Colophon did not expect.',
  why: 'This step did not finish.',
  how: 'Try again. If it happens again, tell the people who run this site.',
}

/** The problem that an error carries. Any other error's text is kept from the user. */
export function toProblem(error: unknown): Problem {
  return error instanceof ProblemError ? error.problem : unexpected
}

export const tellOperator = 'If it keeps happening, tell the people who run this site.'

/** What reading a person's input gives: a value, or the reason why there is none. */
export type Result<T> = { value: T; problem?: undefined } | { value?: undefined; problem: Problem }

/** The same for a form, where each field has its own problem. */
export type FormResult<T, Field extends string> = { value?: T; problems: Partial<Record<Field, Problem>> }
