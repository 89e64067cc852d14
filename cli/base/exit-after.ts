import { ProblemError } from '#core/base/problem.ts'
import { SettingError } from '#core/settings/read-settings.ts'
import { CommandError, ServiceError } from './command-error.ts'
import { printable } from './printable.ts'

/** Problems that the user fixes with another file, wallet or choice. All others are a service's failure. */
const userErrorCodes = new Set([
  'batch-over-quota',
  'body-too-large',
  'collection-closed',
  'cover-unreadable',
  'duplicate',
  'file-changed',
  'file-too-large',
  'file-vanished',
  'insufficient-funds',
  'location-not-removed',
  'parameters-not-removed',
  'proof-damaged',
  'proof-has-more',
  'proof-newer',
  'proof-not-one',
  'proof-too-compressed',
  'proof-too-large',
  'quota-exceeded',
  'unsupported-link',
  'wallet-blocked',
  'wallet-not-allowed',
])

/** What to print for an error, and the exit code: 1 for the user's mistakes, 2 for a service's. */
export function describeFailure(error: unknown): { report: unknown; exitCode: 1 | 2 } {
  if (error instanceof ProblemError) {
    const { code, what, why, how } = error.problem
    return {
      report: [what, why, how].map((line) => printable(line, 1000)).join('\n'),
      exitCode: userErrorCodes.has(code) ? 1 : 2,
    }
  }
  if (error instanceof ServiceError) return { report: error.message, exitCode: 2 }
  return { report: needsNoStack(error) ? error.message : error, exitCode: 1 }
}

function needsNoStack(error: unknown): error is Error {
  const stopped = error instanceof Error && error.name === 'AbortError'
  return stopped || error instanceof CommandError || error instanceof SettingError
}

/** Ends the process when `work` does, whatever sockets and timers its libraries have left open. */
export async function exitAfter(work: Promise<unknown>): Promise<never> {
  const failure = await work.then(() => undefined, describeFailure)
  if (failure) console.error(failure.report)
  // `exit` drops what a pipe has not taken yet.
  for (const stream of [process.stdout, process.stderr])
    await new Promise((resolve) => stream.write('', resolve))
  process.exit(failure?.exitCode ?? 0)
}
