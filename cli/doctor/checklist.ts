import { ProblemError } from '#core/base/problem.ts'
import { ServiceError } from '../base/command-error.ts'

/** What a check found wrong, and what the operator can do about it. */
export class CheckError extends Error {
  override readonly name = 'CheckError'
  readonly fix: string

  constructor(message: string, fix: string, options?: ErrorOptions) {
    super(message, options)
    this.fix = fix
  }
}

/** The fix for each problem code, and the `usual` one for all other failures. */
export type Fixes = { usual: string } & Record<string, string>

/** `failed` names the check that failed: this one, or an earlier one that it needs. */
type Outcome<Value> = { value: Value; failed?: undefined } | { failed: string }

/** `note` is printed, and `value` goes to the checks that need this one. */
export type CheckResult<Value = undefined> = { note: string; value: Value }

export type Checklist = {
  /** Prints one line. It is skipped unless the check that it `needs` has passed. */
  check<Input, Value>(
    name: string,
    needs: Outcome<Input>,
    run: (input: Input) => Promise<CheckResult<Value>> | CheckResult<Value>,
  ): Promise<Outcome<Value>>
  counts: Record<'ok' | 'FAIL' | 'skip', number>
}

const nameWidth = 16

export function createChecklist(print: (line: string) => void): Checklist {
  const counts = { ok: 0, FAIL: 0, skip: 0 }
  function report(mark: keyof typeof counts, name: string, note: string): void {
    counts[mark]++
    print(`${mark.padEnd(4)}  ${name.padEnd(nameWidth)}  ${note}`)
  }

  return {
    counts,
    async check(name, needs, run) {
      if (needs.failed !== undefined) {
        report('skip', name, `needs ${needs.failed}`)
        return needs
      }
      try {
        const { note, value } = await run(needs.value)
        report('ok', name, note)
        return { value }
      } catch (error) {
        if (!(error instanceof CheckError)) throw error
        report('FAIL', name, error.message)
        print(`${' '.repeat(nameWidth + 8)}Fix: ${error.fix}`)
        return { failed: name }
      }
    },
  }
}

/** A `catch` handler that rethrows any error as a `CheckError`, with the matching fix. */
export function failWith(fixes: Fixes, host?: string): (error: unknown) => never {
  return (cause) => {
    if (cause instanceof ServiceError) throw new CheckError(cause.message, fixes.usual, { cause })
    if (!(cause instanceof ProblemError))
      throw new CheckError('Its answer was not understood.', fixes.usual, { cause })
    const { code, what } = cause.problem
    const status = typeof cause.cause === 'number' ? `, HTTP ${cause.cause}` : ''
    const message = `${what} (${code}${status}${host ? `, from ${host}` : ''})`
    throw new CheckError(message, fixes[code] ?? fixes.usual, { cause })
  }
}
