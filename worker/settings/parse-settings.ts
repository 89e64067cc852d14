import { parse as parseProof } from '@storacha/client/proof'
import { ed25519 } from '@ucanto/principal'
import type { Address } from 'viem'
import { z } from 'zod'
import type { Config } from '../api.ts'
import { type Authority, findSpace } from '../grants/authority.ts'
import { parsedBy, urlSchema } from '../schemas.ts'
import { listOf } from './fields.ts'
import { networkSchema } from './network.ts'
import { policySchema } from './policy.ts'
import { readSettings, SettingError } from './read-settings.ts'

export type Settings = {
  /** All that is public. Secrets live beside it and never in it. */
  config: Config
  authority: Authority
  dailyBudgetBytes: number
  requestsPerMinute: number
  grantSeconds: number
  blocklist: ReadonlySet<Address>
  allowlist: ReadonlySet<Address> | undefined
}

const originSchema = urlSchema
  .transform((text) => new URL(text))
  .refine(({ href, origin }) => href === `${origin}/`, 'must be an origin, with no path')
  .transform(({ origin }) => origin)

const schema = policySchema.extend({
  COLOPHON_DEPLOYMENT: parsedBy<unknown>(JSON.parse, 'must be JSON').pipe(networkSchema),
  COLOPHON_GATEWAYS: listOf(originSchema).refine((list) => list.length > 0, 'must name a gateway'),
  COLOPHON_STORAGE_URL: urlSchema,
  COLOPHON_STORAGE_DID: z.string().regex(/^did:[a-z]+:\S+$/, 'must be a DID'),
  COLOPHON_STORAGE_KEY: parsedBy(ed25519.parse, 'must be a key, as `storacha key create` prints it'),
  COLOPHON_STORAGE_PROOF: parsedBy(
    parseProof,
    'must be a proof, as `storacha delegation create --base64` prints it',
  ),
  COLOPHON_STORAGE_LOCAL: z.stringbool().default(false),
})

export async function parseSettings(env: object): Promise<Settings> {
  const values = await readSettings(schema, env)
  const { COLOPHON_STORAGE_KEY: signer, COLOPHON_STORAGE_PROOF: proof } = values
  const space = findSpace(proof, signer)
  if (!space)
    throw new SettingError(
      'COLOPHON_STORAGE_PROOF must be unexpired and delegate space/blob/add, space/index/add and upload/add on one space to COLOPHON_STORAGE_KEY.',
    )

  return {
    config: {
      network: values.COLOPHON_DEPLOYMENT,
      gateways: values.COLOPHON_GATEWAYS,
      storage: {
        kind: 'storacha',
        url: values.COLOPHON_STORAGE_URL,
        did: values.COLOPHON_STORAGE_DID,
        local: values.COLOPHON_STORAGE_LOCAL,
      },
      limits: {
        fileBytes: values.COLOPHON_FILE_LIMIT,
        walletQuotaBytes: values.COLOPHON_WALLET_QUOTA,
        titleLength: 200,
        descriptionLength: 5000,
        metadataBytes: 256 * 1024,
      },
    },
    authority: { signer, proof, space },
    dailyBudgetBytes: values.COLOPHON_DAILY_BUDGET,
    requestsPerMinute: values.COLOPHON_RATE_LIMIT,
    grantSeconds: values.COLOPHON_GRANT_SECONDS,
    blocklist: new Set(values.COLOPHON_BLOCKLIST),
    allowlist: values.COLOPHON_ALLOWLIST && new Set(values.COLOPHON_ALLOWLIST),
  }
}
