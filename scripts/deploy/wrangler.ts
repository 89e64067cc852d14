import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { text } from 'node:stream/consumers'
import { ServiceError } from '#cli/base/command-error.ts'

/** `ask` lets wrangler prompt the user, `show` lets it print, and `read` returns its output. */
type Mode = 'ask' | 'show' | 'read'

export type Wrangler = (mode: Mode, ...args: string[]) => Promise<string>

const require = createRequire(import.meta.url)
// Not its launcher in bin/, which exits with 0 if the program is killed.
const program = require.resolve('wrangler')

/** Without these, wrangler makes extra network calls or logs request bodies. */
const quietEnv = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_LOG: 'log',
  WRANGLER_LOG_SANITIZE: 'true',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_SEND_METRICS: 'false',
}

/** Runs wrangler on the wrangler.json in `folder`. It sees none of Colophon's settings but those in its files. */
export function openWrangler(folder: string, env: NodeJS.ProcessEnv, signal: AbortSignal): Wrangler {
  const others = Object.entries(env).filter(([name]) => !name.startsWith('COLOPHON_'))
  return async (mode, ...args) => {
    signal.throwIfAborted()
    const child = spawn(process.execPath, ['--no-warnings', program, ...args, '--config', 'wrangler.json'], {
      cwd: folder,
      env: { ...Object.fromEntries(others), ...quietEnv },
      stdio: [mode === 'ask' ? 'inherit' : 'ignore', mode === 'read' ? 'pipe' : 'inherit', 'inherit'],
      signal,
    })
    const [output, [code]] = await Promise.all([child.stdout ? text(child.stdout) : '', once(child, 'exit')])
    signal.throwIfAborted()
    if (code !== 0)
      throw new ServiceError(
        `${output}\`wrangler ${args.join(' ')}\` failed, and its message is above. It is safe to deploy again.`,
      )
    return output
  }
}
