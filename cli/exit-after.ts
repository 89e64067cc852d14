import { SettingError } from '#worker/settings/read-settings.ts'
import { CommandError } from './command-error.ts'

/** Ends the process when `work` does, whatever sockets and timers its libraries have left open. */
export async function exitAfter(work: Promise<unknown>): Promise<never> {
  try {
    await work
  } catch (error) {
    console.error(speaksForItself(error) ? error.message : error)
    process.exit(1)
  }
  process.exit(0)
}

function speaksForItself(error: unknown): error is Error {
  const stopped = error instanceof Error && error.name === 'AbortError'
  return stopped || error instanceof CommandError || error instanceof SettingError
}
