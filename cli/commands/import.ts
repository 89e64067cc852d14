import { Command } from 'commander'
import { silenceWarnings } from '../client/silence-warnings.ts'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_PRIVATE_KEY  the wallet that signs in, and whose quota is used. It needs no funds`

export const importWorks = new Command('import')
  .description("store an export with a site's provider, under the same CIDs")
  .argument('<folder>', 'a folder that `colophon export` wrote')
  .requiredOption('--site <url>', 'the site to store it through')
  .addHelpText('after', settingsHelp)
  .action(async (folder: string, { site }) => {
    const { runImport } = await import('../export-import/run-import.ts')
    silenceWarnings()
    await runImport(folder, { site, env: process.env, print: console.log })
  })
