import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { exitAfter } from './base/exit-after.ts'
import { demo } from './commands/demo.ts'
import { deployRegistry } from './commands/deploy-registry.ts'
import { doctor } from './commands/doctor.ts'
import { exportWorks } from './commands/export.ts'
import { importWorks } from './commands/import.ts'
import { operator } from './commands/operator.ts'
import { register } from './commands/register.ts'
import { start } from './commands/start.ts'
import { verify } from './commands/verify.ts'

const program = new Command('colophon')
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(start, { isDefault: true })
  .addCommand(register)
  .addCommand(demo)
  .addCommand(operator)
  .addCommand(deployRegistry)
  .addCommand(exportWorks)
  .addCommand(importWorks)
  .addCommand(verify)
  .addCommand(doctor)
  .addHelpText('after', '\nRun `colophon start --help` for the settings.')

await exitAfter(program.parseAsync())
