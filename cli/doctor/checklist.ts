import { ProblemError } from '#core/base/problem.ts'
import { ServiceError } from '../base/command-error.ts'

/** What a check found wrong, and what the operator can do about it. */
export class Fault extends Error {
  override readonly name = 'Fault'
  readonly fix: string

  constructor(finding: string, fix: string, options?: ErrorOptions) {
    super(finding, options)
    this.fix = fix
  }
}

/** `failed` names the check at fault: this one, or one that it needs. */
type Outcome<Value> = { value: Value; failed?: undefined } | { failed: string }

/** `note` goes on the check's line, and `value` to the checks that need it. */
export type Pass<Value = undefined> = { note: string; value: Value }

type Values<Needs> = { [Key in keyof Needs]: Needs[Key] extends Outcome<infer Value> ? Value : never }

export type Checklist = {
  /** Prints one line. Runs only if all that it `needs` has passed. */
  check<const Needs extends Outcome<unknown>[], Value>(
    name: string,
    needs: Needs,
    run: (...values: Values<Needs>) => Promise<Pass<Value>> | Pass<Value>,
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
      const values: unknown[] = []
      for (const need of needs) {
        if (need.failed === undefined) {
          values.push(need.value)
          continue
        }
        report('skip', name, `needs ${need.failed}`)
        return need
      }
      try {
        const { note, value } = await run(...(values as Parameters<typeof run>))
        report('ok', name, note)
        return { value }
      } catch (error) {
        if (!(error instanceof Fault)) throw error
        report('FAIL', name, error.message)
        print(`${' '.repeat(nameWidth + 8)}Fix: ${error.fix}`)
        return { failed: name }
      }
    },
  }
}

/** For `catch`: words a failure for the operator, with the fix for its problem's code or else the usual one. */
export function toFault(
  fixes: { usual: string } & Record<string, string>,
  host?: string,
): (error: unknown) => never {
  return (cause) => {
    if (cause instanceof ServiceError) throw new Fault(cause.message, fixes.usual, { cause })
    if (!(cause instanceof ProblemError))
      throw new Fault('Its answer was not understood.', fixes.usual, { cause })
    const { code, what } = cause.problem
    const status = typeof cause.cause === 'number' ? `, HTTP ${cause.cause}` : ''
    throw new Fault(`${what} (${code}${status}${host ? `, from ${host}` : ''})`, fixes[code] ?? fixes.usual, {
      cause,
    })
  }
}
