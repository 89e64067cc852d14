import { readFile } from 'node:fs/promises'
import { z } from 'zod'
import type { Network } from '#core/rpc/network.ts'
import { networks } from '#core/rpc/networks.ts'
import { networkSchema } from '#core/settings/network.ts'
import { readSettings, SettingError } from '#core/settings/read-settings.ts'
import { urlSchema } from '#core/site/schemas.ts'

export const networkSettings = z.object({
  COLOPHON_NETWORK: z.string().default('sandbox'),
  COLOPHON_RPC_URL: urlSchema.optional(),
})

/** For a command with `--site`, which takes precedence over COLOPHON_NETWORK. */
export async function readNetworkSettings(
  env: NodeJS.ProcessEnv,
  site: string | undefined,
): Promise<{ network?: Network; rpcUrl?: string }> {
  const values = await readSettings(networkSettings, env)
  const network = site ? undefined : await findNetwork(values.COLOPHON_NETWORK)
  return { network: network === 'sandbox' ? undefined : network, rpcUrl: values.COLOPHON_RPC_URL }
}

export async function findNetwork(name: string): Promise<Network | 'sandbox'> {
  if (name === 'sandbox') return name
  if (Object.hasOwn(networks, name)) return networks[name as keyof typeof networks]

  const text = await readFile(name, 'utf8').catch(() => {
    const names = ['sandbox', ...Object.keys(networks)].join(', ')
    throw new SettingError(`COLOPHON_NETWORK must be ${names} or a deployment file, and cannot read ${name}.`)
  })
  try {
    return await readSettings(networkSchema, Object(JSON.parse(text)))
  } catch (error) {
    const details = error instanceof SettingError ? error.message : 'It is not JSON.'
    throw new SettingError(`COLOPHON_NETWORK names ${name}, which is not a deployment file:\n${details}`)
  }
}
