import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { withLock } from '../cli/process/lock.js'
import { root } from '../cli/process/root.js'
import { run } from '../cli/process/run.js'
import { isInstalled } from './is-installed.js'

// With NODE_ENV=production, npm would leave out the tools that test. It would also inherit the --dry-run
// of an `npm pack` or `npm run deploy`, and install nothing.
const flags = ['--include=dev', '--include=optional', '--dry-run=false', '--loglevel=error']

/**
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
export function install(signal) {
  return withLock(join(root, 'dist/install.lock'), { signal }, async () => {
    if (isInstalled(root)) return
    console.log('Installing packages…')
    // An install that was cut short leaves packages that look whole and are not. It also leaves no record,
    // and then `npm ci` starts over.
    const record = join(root, 'node_modules/.package-lock.json')
    const args = [...(existsSync(record) ? ['install', '--no-save'] : ['ci']), ...flags]
    rmSync(record, { force: true })

    // Windows cannot start `npm` without a shell, but npm tells its scripts where its own script is.
    const npm = process.env.npm_execpath
    const installed = npm?.endsWith('npm-cli.js')
      ? await run(process.execPath, [npm, ...args], { signal })
      : await run('npm', args, { signal })
    if (!installed) throw new Error("The packages could not be installed. npm's message is above.")
  })
}
