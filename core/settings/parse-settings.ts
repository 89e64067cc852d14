import type { Address } from 'viem'
import type { Config } from '#core/site/api.ts'
import { parsedBy } from '#core/site/schemas.ts'
import { getCapabilities } from '#core/storage/capabilities.ts'
import { policySchema } from './fields.ts'
import { networkSchema } from './network.ts'
import { type OperatorSettings, readOperatorSettings } from './operator.ts'
import { readBoth, readSettings, SettingError } from './read-settings.ts'
import { readStorageSettings } from './storage.ts'

export type Settings = {
  /** Public, so it never holds a secret. */
  config: Config
  /** The storage provider's credentials. Only its own code knows their type. */
  storageAccount: unknown
  operator: OperatorSettings
  /** Where browsers send bytes. */
  uploadOrigins: string[]
  dailyBudgetBytes: number
  requestsPerMinute: number
  grantSeconds: number
  blocklist: ReadonlySet<Address>
  allowlist: ReadonlySet<Address> | undefined
}

const schema = policySchema.extend({
  COLOPHON_DEPLOYMENT: parsedBy<unknown>(JSON.parse, 'must be JSON').pipe(networkSchema),
})

export async function parseSettings(env: object): Promise<Settings> {
  const [values, [storage, operator]] = await readBoth(
    readSettings(schema, env),
    readBoth(readStorageSettings(env), readOperatorSettings(env)),
  )

  const { service } = storage
  if (values.COLOPHON_FILECOIN && !getCapabilities(service).supportsFilecoin)
    throw new SettingError('COLOPHON_FILECOIN needs COLOPHON_STORAGE to be storacha.')

  return {
    config: {
      network: values.COLOPHON_DEPLOYMENT,
      gateways: storage.gateways,
      storage: { ...service, ...(values.COLOPHON_FILECOIN && { filecoin: true }) },
      limits: {
        fileBytes: values.COLOPHON_FILE_LIMIT,
        walletQuotaBytes: values.COLOPHON_WALLET_QUOTA,
        titleLength: 200,
        descriptionLength: 5000,
        metadataBytes: 256 * 1024,
      },
    },
    storageAccount: storage.account,
    operator,
    uploadOrigins: [new URL(service.url).origin, ...(storage.otherOrigins ?? [])],
    dailyBudgetBytes: values.COLOPHON_DAILY_BUDGET,
    requestsPerMinute: values.COLOPHON_RATE_LIMIT,
    grantSeconds: values.COLOPHON_GRANT_SECONDS,
    blocklist: new Set(values.COLOPHON_BLOCKLIST),
    allowlist: values.COLOPHON_ALLOWLIST && new Set(values.COLOPHON_ALLOWLIST),
  }
}
