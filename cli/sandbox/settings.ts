import { resolve } from 'node:path'
import { z } from 'zod'
import type { Network } from '#core/rpc/network.ts'
import { policySchema, wholeNumber } from '#core/settings/fields.ts'
import { operatorSettingNames, readOperatorSettings } from '#core/settings/operator.ts'
import { readBoth, readSettings } from '#core/settings/read-settings.ts'
import { readStorageSettings, storageSettingNames } from '#core/settings/storage.ts'
import { findNetwork, networkSettings } from '../base/find-network.ts'

export type SandboxSettings = {
  /** The site's port. Chain, storage and gateway take the next three; with 0, each takes any free port. */
  port: number
  dataDir: string
  network?: Network | 'sandbox'
  /** An RPC to use in place of the network's own. */
  rpcUrl?: string
  /** The worker's limits, lists and operator's settings, as environment variables. */
  policy?: Record<string, string>
  /** A provider and its gateways, as environment variables, to use instead of the local store. */
  remoteStorage?: Record<string, string>
}

const schema = policySchema.extend({
  PORT: wholeNumber(0, 65_532).default(4173),
  COLOPHON_DATA: z.string().default('.colophon'),
  ...networkSettings.shape,
})

export async function readSandboxSettings(env: NodeJS.ProcessEnv): Promise<SandboxSettings> {
  const [values] = await readBoth(readSettings(schema, env), readOperatorSettings(env))
  const passedOn = [...Object.keys(policySchema.shape), ...operatorSettingNames]
  return {
    port: values.PORT,
    dataDir: resolve(values.COLOPHON_DATA),
    network: await findNetwork(values.COLOPHON_NETWORK),
    rpcUrl: values.COLOPHON_RPC_URL,
    policy: Object.fromEntries(passedOn.map((name) => [name, env[name] ?? ''])),
    remoteStorage: await findRemoteStorage(env),
  }
}

/** Incomplete provider settings are an error. They must not silently fall back to local storage. */
async function findRemoteStorage(env: NodeJS.ProcessEnv): Promise<Record<string, string> | undefined> {
  const names = storageSettingNames.filter((name) => name !== 'COLOPHON_STORAGE_LOCAL')
  const namesService = names.some((name) => name.startsWith('COLOPHON_STORAGE_') && env[name])
  if ((env.COLOPHON_STORAGE || 'storacha') === 'storacha' && !namesService) return undefined
  const settings = Object.fromEntries(names.map((name) => [name, env[name] ?? '']))
  await readStorageSettings(settings)
  return settings
}
