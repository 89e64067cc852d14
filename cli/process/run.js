import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { root } from './root.js'

// npm, for example, finishes its downloads before it handles a signal.
const graceMs = 5000

/**
 * Runs a program in the project's folder and tells whether it succeeded.
 * An abort stops the program, waits until it has gone, and throws.
 *
 * @param {string} command
 * @param {string[]} args
 * @param {{ env?: NodeJS.ProcessEnv, signal?: AbortSignal }} [options]
 * @returns {Promise<boolean>}
 */
export async function run(command, args, { env, signal } = {}) {
  signal?.throwIfAborted()
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...env }, stdio: 'inherit' })
  function stop() {
    child.kill()
    setTimeout(() => child.kill('SIGKILL'), graceMs).unref()
  }
  signal?.addEventListener('abort', stop)
  const [code] = await once(child, 'exit').finally(() => signal?.removeEventListener('abort', stop))
  signal?.throwIfAborted()
  return code === 0
}
