import { Command } from 'commander'
import { exitAfter } from '#cli/base/exit-after.ts'
import { withStopSignal } from '#cli/process/stop-signal.js'
import { publish } from './deploy/publish.ts'
import { readEnvironment } from './deploy/read-environment.ts'
import { readSiteSettings } from './deploy/read-site-settings.ts'

const program = new Command('npm run deploy --')
  .description('Publish the app and the worker to Cloudflare. docs/reference/settings.md lists the settings.')
  .option('--settings <file>', 'a file of NAME=value lines, which the environment outranks (deploy.env)')
  .option('--dry-run', 'check the settings and the build, with no account and no network')
  .action((flags: { settings?: string; dryRun?: boolean }) =>
    withStopSignal(async (signal) => {
      // npm keeps a --dry-run that has no `--` before it, and whoever typed that does not mean to publish.
      const dryRun = flags.dryRun || process.env.npm_config_dry_run === 'true'
      const env = await readEnvironment(flags.settings)
      await publish(await readSiteSettings(env), { env, dryRun, signal })
    }),
  )

await exitAfter(program.parseAsync())
