import { Command } from 'commander'
import type { Verb } from '../operator/change-list.ts'
import type { ListOptions, lists } from '../operator/show-lists.ts'

/** A pipe is written to in the background, and the process ends as soon as its command does. */
function print(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve()))
}

function onSite(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('<url>', "the site's URL")
    .option('--json', 'print JSON')
}

const usage = onSite('usage', "today's budget, the largest wallets and the latest grants")
  .option('--limit <rows>', 'rows in each list, up to 1000', '10')
  .action(async (url: string, options: ListOptions) => {
    const { showUsage } = await import('../operator/show-lists.ts')
    await print(await showUsage(url, options))
  })

function list(name: keyof typeof lists, description: string): Command {
  return onSite(name, description)
    .option('--limit <rows>', 'rows in a page, up to 1000', '50')
    .option('--after <cursor>', 'go on from where an earlier page ended')
    .action(async (url: string, options: ListOptions) => {
      const { lists, showList } = await import('../operator/show-lists.ts')
      await print(await showList(url, lists[name], options))
    })
}

function change(verb: Verb, noun: 'wallet' | 'asset', description: string): Command {
  return onSite(verb, description)
    .argument(`<${noun}>`, 'its address, or a link to its page')
    .action(async (url: string, subject: string, { json }: { json?: boolean }) => {
      const { changeList } = await import('../operator/change-list.ts')
      await print(await changeList(url, { verb, subject, json }))
    })
}

export const operator = new Command('operator')
  .description('see what a site stores, block wallets and hide assets')
  .addHelpText('after', "\nThe site's token comes from COLOPHON_OPERATOR_TOKEN.")
  .addCommand(usage)
  .addCommand(list('wallets', 'wallets by bytes used, largest first'))
  .addCommand(list('grants', 'the log of grants, newest first').option('--wallet <address>', "one wallet's"))
  .addCommand(change('block', 'wallet', 'stop a wallet from signing in and uploading, at once'))
  .addCommand(change('unblock', 'wallet', 'undo a block'))
  .addCommand(list('blocked', 'the wallets blocked with `block`'))
  .addCommand(change('hide', 'asset', 'take an asset off this site'))
  .addCommand(change('unhide', 'asset', 'show a hidden asset again'))
  .addCommand(list('hidden', 'the hidden assets'))
