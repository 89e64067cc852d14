import { Command } from 'commander'
import { silenceWarnings } from '../client/silence-warnings.ts'

const settingsHelp = `
Settings, from the environment:
  COLOPHON_PRIVATE_KEY  the wallet to sign in with (a throwaway one). It needs no funds

It stores one file of about 100 bytes, and sends no transaction.`

export const doctor = new Command('doctor')
  .description('check a deployed site the way it will be used, and say how to fix each failure')
  .argument('<url>', 'the site')
  .addHelpText('after', settingsHelp)
  .action(async (url: string) => {
    const { runDoctor } = await import('../doctor/run-doctor.ts')
    silenceWarnings()
    await runDoctor(url, { env: process.env, print: console.log })
  })
