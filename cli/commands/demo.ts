import { Command } from 'commander'
import { withStopSignal } from '../process/stop-signal.js'

export const demo = new Command('demo')
  .description('fill the sandbox with a family of generated works, starting it if it is not running')
  .addHelpText(
    'after',
    '\nIt takes the settings of `colophon start`, and refuses any network but the sandbox.',
  )
  .action(async () => {
    const { runDemo } = await import('../demo/run-demo.ts')
    await withStopSignal(runDemo)
  })
