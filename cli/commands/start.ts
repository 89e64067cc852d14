import { Command } from 'commander'
import { withStopSignal } from '../process/stop-signal.js'

const settingsHelp = `
Settings, from the environment:
  PORT                    the site's port; chain, storage and gateway take the next three (4173)
  COLOPHON_DATA           the data folder (.colophon)
  COLOPHON_NETWORK        sandbox, story-aeneid, story, or a deployment file (sandbox)
  COLOPHON_RPC_URL        an RPC to use in place of that network's own
  COLOPHON_FILE_LIMIT     the largest file (2GiB)
  COLOPHON_WALLET_QUOTA   what one wallet may store (5GiB)
  COLOPHON_DAILY_BUDGET   what all wallets together may store in a day (100GiB)
  COLOPHON_RATE_LIMIT     API requests a minute, for each IP address and each wallet (6000)
  COLOPHON_GRANT_SECONDS  how long a grant to upload lasts (900)
  COLOPHON_FILECOIN       offer each shard to Filecoin, which slows uploads (false)
  COLOPHON_BLOCKLIST      wallets that may not sign in, between commas
  COLOPHON_ALLOWLIST      if set, the only wallets that may sign in

Secret, and optional:
  COLOPHON_OPERATOR_TOKEN  turns on the API that \`colophon operator\` calls
  COLOPHON_WEBHOOK_URL     is told of each grant
  COLOPHON_WEBHOOK_SECRET  signs what it is told
  COLOPHON_WORKER_RPC_URL  an RPC for the worker alone, which may hold a key`

export const start = new Command('start')
  .description('run the site with its chain, storage and gateway on this machine (the default)')
  .addHelpText('after', settingsHelp)
  .action(async () => {
    // Loading the sandbox takes seconds, which --help should not wait for.
    const { runSandbox } = await import('../sandbox/run-sandbox.ts')
    await withStopSignal(runSandbox)
  })
