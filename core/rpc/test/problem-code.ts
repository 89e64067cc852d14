import { ProblemError } from '#core/base/problem.ts'

/** The code of the ProblemError that an action rejects with. Any other outcome fails the test. */
export async function problemCode(action: Promise<unknown> | (() => unknown)): Promise<string> {
  try {
    await (typeof action === 'function' ? action() : action)
  } catch (error) {
    if (error instanceof ProblemError) return error.problem.code
    throw error
  }
  throw new Error('The action succeeded.')
}
