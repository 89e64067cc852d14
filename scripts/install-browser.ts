import { CommandError } from '#cli/base/command-error.ts'
import { run } from '#cli/process/run.js'
import { findBrowser, findCommand } from './find-browser.ts'
import { runTool } from './run-tool.ts'

const systemInstalls: Record<string, string[][]> = {
  // Only Debian has the headless shell. Elsewhere that step fails, and the whole browser serves.
  'apt-get': [
    ['update'],
    ['install', '--yes', '--no-install-recommends', 'chromium'],
    ['install', '--yes', '--no-install-recommends', 'chromium-headless-shell'],
  ],
  dnf: [['install', '--assumeyes', 'chromium']],
  pacman: [['--sync', '--noconfirm', 'chromium']],
}

/** Makes sure that `findBrowser` finds one: Playwright's if it can be had and runs, else the system's package. */
export async function installBrowser(signal: AbortSignal): Promise<void> {
  if (!findBrowser()) await runTool('playwright', ['install', '--no-shell', 'chromium'], signal)
  if (await browserRuns(signal)) return

  if (!process.env.COLOPHON_BROWSER) await installSystemPackage(signal)
  if (!(await browserRuns(signal)))
    throw new CommandError(
      'No browser runs here. Install Chromium or Chrome, or name one in COLOPHON_BROWSER.',
    )
}

/** On a bare Linux, Playwright's download lacks the libraries that it needs. */
async function browserRuns(signal: AbortSignal): Promise<boolean> {
  const browser = findBrowser()
  if (!browser) return false
  return process.platform !== 'linux' || run(browser, ['--version'], { signal })
}

async function installSystemPackage(signal: AbortSignal): Promise<void> {
  const [manager, steps] = Object.entries(systemInstalls).find(([name]) => findCommand(name)) ?? []
  if (!manager || !steps) return
  const needsSudo = process.getuid?.() !== 0
  if (needsSudo && !findCommand('sudo')) return

  console.log(`Installing Chromium with ${manager}…`)
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' }, signal }
  for (const args of steps)
    await (needsSudo ? run('sudo', [manager, ...args], options) : run(manager, args, options))
}
