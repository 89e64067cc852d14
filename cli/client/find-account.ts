import type { LocalAccount } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { CommandError } from '../base/command-error.ts'

/** The wallet of COLOPHON_PRIVATE_KEY, if that is set. */
export function findAccount(env: NodeJS.ProcessEnv): LocalAccount | undefined {
  const key = env.COLOPHON_PRIVATE_KEY?.trim()
  if (!key) return undefined
  try {
    return privateKeyToAccount(`0x${key.replace(/^0x/, '')}`)
  } catch {
    // The library's error may quote the key.
    throw new CommandError('COLOPHON_PRIVATE_KEY must be a private key: 0x and 64 hex digits.')
  }
}
