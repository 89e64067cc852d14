import { z } from 'zod'
import { listOf, originSchema } from '#core/site/schemas.ts'
import { providerKinds } from '#core/storage/capabilities.ts'
import { type ProviderSettings, servers } from '#core/storage/servers.ts'
import { readBoth, readSettings } from './read-settings.ts'

const kindSchema = z.object({ COLOPHON_STORAGE: z.enum(providerKinds).default('storacha') })

const gatewaysSchema = z.object({
  COLOPHON_GATEWAYS: listOf(originSchema).refine((list) => list.length > 0, 'must name a gateway'),
})

/** The settings of every provider. The sandbox passes them on to the worker. */
export const storageSettingNames = [
  kindSchema,
  gatewaysSchema,
  ...Object.values(servers).map(({ settings }) => settings.in),
].flatMap(({ shape }) => Object.keys(shape))

/** Reads only the chosen provider's settings. */
export async function readStorageSettings(env: object): Promise<ProviderSettings & { gateways: string[] }> {
  const { COLOPHON_STORAGE: kind } = await readSettings(kindSchema, env)
  const [{ COLOPHON_GATEWAYS: gateways }, provider] = await readBoth(
    readSettings(gatewaysSchema, env),
    readSettings(servers[kind].settings, env),
  )
  return { ...provider, gateways }
}
