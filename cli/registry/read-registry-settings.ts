import type { Hex, LocalAccount } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { z } from 'zod'
import type { Network } from '#core/rpc/network.ts'
import { readSettings } from '#core/settings/read-settings.ts'
import { parsedBy, urlSchema } from '#core/site/schemas.ts'
import { CommandError } from '../base/command-error.ts'
import { mayHoldKey } from '../base/may-hold-key.ts'

export type RegistryFlags = {
  name: string
  kind: 'testnet' | 'mainnet'
  currency: string
  explorer?: string
  faucet?: string
  publicRpc?: string
  out: string
  dryRun?: boolean
}

type RegistrySettings = {
  account: LocalAccount
  /** The RPC to deploy through, which may be private. */
  rpcUrl: string
  /** What the deployment file will say that the chain itself cannot. */
  description: Omit<Network, 'id' | 'contracts' | 'startBlock'>
}

const label = z.string().trim().min(1, 'must not be blank')

const schema = z.object({
  COLOPHON_RPC_URL: urlSchema,
  COLOPHON_PRIVATE_KEY: parsedBy(
    // Wallets export a key with or without its prefix.
    (key) => privateKeyToAccount(key.trim().replace(/^(0x)?/, '0x') as Hex),
    'must be a private key: 64 hex digits',
  ),
  '--name': label,
  '--currency': label,
  '--explorer': urlSchema.optional(),
  '--faucet': urlSchema.optional(),
  '--public-rpc': urlSchema.optional(),
})

export async function readRegistrySettings(flags: RegistryFlags, env: object): Promise<RegistrySettings> {
  const values = await readSettings(schema, {
    ...env,
    '--name': flags.name,
    '--currency': flags.currency,
    '--explorer': flags.explorer,
    '--faucet': flags.faucet,
    '--public-rpc': flags.publicRpc,
  })
  const { COLOPHON_RPC_URL: rpcUrl, '--public-rpc': publicRpc, '--currency': symbol } = values
  if (!publicRpc && mayHoldKey(rpcUrl))
    throw new CommandError(
      'COLOPHON_RPC_URL may hold a key, and a site shows the RPC in its deployment file to everyone.\n' +
        'Name the RPC for browsers with --public-rpc. It may be the same one, if that is no secret.',
    )

  return {
    account: values.COLOPHON_PRIVATE_KEY,
    rpcUrl,
    description: {
      name: values['--name'],
      kind: flags.kind,
      rpcUrl: publicRpc ?? rpcUrl,
      currency: { name: symbol, symbol, decimals: 18 },
      explorerUrl: values['--explorer'],
      faucetUrl: values['--faucet'],
    },
  }
}
