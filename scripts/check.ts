import { CommandError } from '#cli/base/command-error.ts'
import { exitAfter } from '#cli/base/exit-after.ts'
import { run } from '#cli/process/run.js'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { installBrowser } from './install-browser.ts'
import { runTool, type Tool } from './run-tool.ts'

/** Every check, quickest first. It stops after the first stage that fails. */
async function check(signal: AbortSignal): Promise<void> {
  async function step(name: string, running: Promise<boolean>): Promise<void> {
    console.log(`> ${name}`)
    if (!(await running)) throw new CommandError(`${name} failed.`)
  }
  const tool = (name: Tool, ...args: string[]): Promise<void> =>
    step([name, ...args].join(' '), runTool(name, args, signal))

  await installBrowser(signal)
  const results = await Promise.allSettled([
    // Before the tests, or each of their processes would compile the contracts.
    step('build', run(process.execPath, ['scripts/launch.js', 'scripts/package.ts'], { signal })),
    tool('biome', 'check', '--error-on-warnings'),
    tool('tsc'),
    tool('knip'),
  ])
  for (const result of results) if (result.status === 'rejected') throw result.reason
  await tool('vitest', 'run')
  await tool('playwright', 'test')
}

await exitAfter(withStopSignal(check))
