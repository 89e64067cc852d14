import { once } from 'node:events'
import { readSandboxSettings } from './settings.ts'
import { type StartSite, startSandbox } from './start-sandbox.ts'

/** Runs the sandbox that the environment describes, until `signal` aborts. */
export async function runSandbox(signal: AbortSignal, startSite?: StartSite): Promise<void> {
  const settings = await readSandboxSettings(process.env)
  const sandbox = await startSandbox({ ...settings, startSite, signal }).catch((error: unknown) => {
    // Ctrl-C reaches the child processes too, and a start that fails for that reason is not an error.
    if (!signal.aborted) throw error
  })
  if (!sandbox) return

  console.log(`Colophon is ready at ${sandbox.url}`)
  if (!signal.aborted) await once(signal, 'abort')
  await sandbox.close()
}
