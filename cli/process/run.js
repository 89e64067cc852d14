import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { root } from './root.js'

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
  const stop = () => child.kill()
  signal?.addEventListener('abort', stop)
  const [code] = await once(child, 'exit').finally(() => signal?.removeEventListener('abort', stop))
  signal?.throwIfAborted()
  return code === 0
}
