import { CommandError } from '#cli/base/command-error.ts'
import { exitAfter } from '#cli/base/exit-after.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { installBrowser } from './install-browser.ts'
import { runTool, type Tool } from './run-tool.ts'

/** Every check, quickest first, up to the first that fails. */
async function check(signal: AbortSignal): Promise<void> {
  async function step(tool: Tool, ...args: string[]): Promise<void> {
    console.log(`\n> ${[tool, ...args].join(' ')}`)
    if (!(await runTool(tool, args, signal))) throw new CommandError(`${tool} failed.`)
  }

  await installBrowser(signal)
  await step('biome', 'check', '--error-on-warnings')
  await step('tsc')
  await step('knip')
  await step('vitest', 'run')
  await step('playwright', 'test')
}

await exitAfter(withStopSignal(check))
