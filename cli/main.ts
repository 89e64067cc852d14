import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { start } from './commands/start.ts'
import { exitAfter } from './exit-after.ts'

const program = new Command('colophon')
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(start, { isDefault: true })
  .addHelpText('after', '\nRun `colophon start --help` for the settings.')

await exitAfter(program.parseAsync())
