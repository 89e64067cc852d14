import { Command } from 'commander'
import { withStopSignal } from '../process/stop-signal.js'
import { collect } from './collect.ts'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_NETWORK  with no --site: story, story-aeneid, or a deployment file
  COLOPHON_RPC_URL  an RPC to use in place of that network's own

Run it again on the same folder to carry on, or to add new works.`

export const exportWorks = new Command('export')
  .description("save a wallet's files and metadata as verified CARs")
  .argument('<address>', 'the wallet')
  .option('--site <url>', 'take the network and the gateways from this site')
  .option('--gateway <url>', 'an IPFS gateway to try first; can be repeated', collect)
  .option('--out <folder>', 'where to write (colophon-<address>)')
  .option('--received', 'also save works that others made and the wallet holds')
  .option('--max-size <size>', 'the most to fetch for one link (4GiB)')
  .addHelpText('after', settingsHelp)
  .action(async (address: string, options) => {
    const { runExport } = await import('../export-import/run-export.ts')
    await withStopSignal((signal) =>
      runExport(address, { ...options, env: process.env, print: console.log, signal }),
    )
  })
