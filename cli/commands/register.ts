import { Command, Option } from 'commander'
import { silenceWarnings } from '../client/silence-warnings.ts'
import { collect } from './collect.ts'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_PRIVATE_KEY  the wallet that signs, pays the network fee and owns the works

It asks for what the flags leave open. With no terminal it names the flag instead, and exits with 1.
It is safe to interrupt and to repeat: a file is registered once.`

const yesNo = (flag: string, description: string): Option =>
  new Option(`${flag} <answer>`, description).choices(['yes', 'no'])

export const register = new Command('register')
  .description('register a file, or a folder with its manifest')
  .argument('<path>', 'the file or folder')
  .requiredOption('--site <url>', 'the site that stores the files')
  .option('--title <text>', "of a file; by default its embedded title, or else the file's name")
  .option('--description <text>', 'of a file')
  .option('--tags <list>', 'of a file, separated by commas')
  .option('--creator <name>', 'in a folder, for each work whose row or file names nobody')
  .addOption(yesNo('--commercial', 'allow commercial use'))
  .addOption(yesNo('--derivatives', 'allow derivatives'))
  .option('--royalty <percent>', 'your share of what a commercial remix earns')
  .option('--fee <wip>', 'the price of a commercial license; free by default')
  .addOption(yesNo('--remove-location', 'publish copies without the GPS position'))
  .addOption(yesNo('--ai-note', 'publish the AI model, prompt and seed that a picture holds'))
  .option('--manifest <file>', "the folder's manifest, if it cannot be told by its name")
  .option('--no-manifest', 'every file in the folder is a work')
  .option('--answer <question=answer>', 'settle what a manifest leaves open', collect)
  .option('--again', 'register a file that this wallet has registered with other details')
  .option('--fund', 'add practice funds first, on the sandbox')
  .option('--dry-run', 'show the review and run the checks, but upload and send nothing')
  .option('--yes', 'do not ask for confirmation')
  .option('--json', 'print the result as JSON, and all else to standard error')
  .addHelpText('after', settingsHelp)
  .action(async (path: string, flags) => {
    const { runRegister } = await import('../register/run-register.ts')
    silenceWarnings()
    await runRegister(path, flags, process.env)
  })
