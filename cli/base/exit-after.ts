import { describeFailure } from './describe-failure.ts'

/** Ends the process when `work` does, whatever sockets and timers its libraries have left open. */
export async function exitAfter(work: Promise<unknown>): Promise<never> {
  try {
    await work
  } catch (error) {
    const { report, exitCode } = describeFailure(error)
    console.error(report)
    process.exit(exitCode)
  }
  process.exit(0)
}
