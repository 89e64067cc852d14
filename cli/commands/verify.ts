import { Command } from 'commander'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_NETWORK  with no --site: story, story-aeneid, or a deployment file
  COLOPHON_RPC_URL  an RPC to use in place of that network's own

With neither, a proof from one of Story's chains is confirmed by that chain's public RPC.
It exits with 0 when every link that can be checked offline holds and no network denies it, and otherwise with 1.`

export const verify = new Command('verify')
  .description('check a proof link by link, with or without a network')
  .argument('<proof>', 'the zip that Download proof gave')
  .argument('[file]', "a copy of the work's file, to hold against it")
  .option('--site <url>', 'confirm the block and the registry on the network of this site')
  .option('--offline', 'ask no network')
  .addHelpText('after', settingsHelp)
  .action(async (proof: string, file: string | undefined, options) => {
    const { runVerify } = await import('../verify/run-verify.ts')
    await runVerify({ proof, file }, { ...options, env: process.env, print: console.log })
  })
