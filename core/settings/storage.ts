import { parse as parseProof } from '@storacha/client/proof'
import { ed25519 } from '@ucanto/principal'
import { z } from 'zod'
import type { StorageService } from '#core/site/api.ts'
import { parsedBy, urlSchema } from '#core/site/schemas.ts'
import { type Authority, findSpace } from '#core/storage/storacha/authority.ts'
import { listOf } from './fields.ts'
import { readSettings, SettingError } from './read-settings.ts'

export type PinataAccount = { origin: string; jwt: string }

export type Bucket = { url: string; region: string; accessKeyId: string; secretAccessKey: string }

/** What the worker needs to grant uploads. Secret. */
export type Provider =
  ({ kind: 'storacha' } & Authority) | ({ kind: 'pinata' } & PinataAccount) | ({ kind: 's3' } & Bucket)

export type StorageSettings = {
  service: StorageService
  gateways: string[]
  /** Where browsers send bytes. */
  uploadOrigins: string[]
  provider: Provider
}

const toOrigin = (url: string): string => new URL(url).origin

const originSchema = urlSchema
  .transform((text) => new URL(text))
  .refine(({ href, origin }) => href === `${origin}/`, 'must be an origin, with no path')
  .transform(({ origin }) => origin)

// A secret goes into a header, and the error for a bad header would quote it.
const token = z
  .string()
  .trim()
  .regex(/^[!-~]+$/, 'must be one word of ASCII, as the provider shows it')

/** `storacha key create` prints the key under a comment with its DID, or with `--json` as an object. */
function parseKey(text: string): Authority['signer'] {
  const isJson = text.trimStart().startsWith('{')
  return ed25519.parse(isJson ? JSON.parse(text).key : text.replace(/^\s*#\s*did:\S+/, '').trim())
}

const choice = z.object({ COLOPHON_STORAGE: z.enum(['storacha', 'pinata', 's3']).default('storacha') })

const common = z.object({
  COLOPHON_GATEWAYS: listOf(originSchema).refine((list) => list.length > 0, 'must name a gateway'),
})

const storacha = common.extend({
  COLOPHON_STORAGE_URL: urlSchema,
  COLOPHON_STORAGE_DID: z.string().regex(/^did:[a-z]+:\S+$/, 'must be a DID'),
  COLOPHON_STORAGE_KEY: parsedBy(parseKey, 'must be a key, as `storacha key create` prints it'),
  COLOPHON_STORAGE_PROOF: parsedBy(
    (text) => parseProof(text.trim()),
    'must be a proof, as `storacha delegation create --base64` prints it',
  ),
  COLOPHON_STORAGE_NODES: listOf(originSchema).default([]),
  COLOPHON_STORAGE_LOCAL: z.stringbool().default(false),
})

const pinata = common.extend({
  COLOPHON_PINATA_JWT: token,
  COLOPHON_PINATA_URL: urlSchema.default('https://uploads.pinata.cloud'),
})

const s3 = common.extend({
  COLOPHON_S3_ENDPOINT: originSchema,
  COLOPHON_S3_REGION: z
    .string()
    .regex(/^[\w-]+$/, 'must be a region, such as us-east-1')
    .default('us-east-1'),
  COLOPHON_S3_BUCKET: z.string().regex(/^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/, "must be a bucket's name"),
  COLOPHON_S3_ACCESS_KEY_ID: token,
  COLOPHON_S3_SECRET_ACCESS_KEY: token,
})

/** The settings of every provider. The sandbox hands them on to the worker. */
export const storageSettingNames = [
  ...new Set([choice, storacha, pinata, s3].flatMap(({ shape }) => Object.keys(shape))),
]

/** Only the chosen provider's settings are read. */
export async function readStorageSettings(env: object): Promise<StorageSettings> {
  const { COLOPHON_STORAGE: kind } = await readSettings(choice, env)
  return { storacha: readStoracha, pinata: readPinata, s3: readS3 }[kind](env)
}

async function readStoracha(env: object): Promise<StorageSettings> {
  const values = await readSettings(storacha, env)
  const { COLOPHON_STORAGE_URL: url, COLOPHON_STORAGE_KEY: signer, COLOPHON_STORAGE_PROOF: proof } = values
  const space = findSpace(proof, signer)
  if (!space)
    throw new SettingError(
      'COLOPHON_STORAGE_PROOF must be unexpired and delegate space/blob/add, space/index/add and upload/add on one space to COLOPHON_STORAGE_KEY.',
    )
  return {
    service: {
      kind: 'storacha',
      url,
      did: values.COLOPHON_STORAGE_DID,
      local: values.COLOPHON_STORAGE_LOCAL,
    },
    gateways: values.COLOPHON_GATEWAYS,
    uploadOrigins: [toOrigin(url), ...values.COLOPHON_STORAGE_NODES],
    provider: { kind: 'storacha', signer, proof, space },
  }
}

async function readPinata(env: object): Promise<StorageSettings> {
  const values = await readSettings(pinata, env)
  const origin = toOrigin(values.COLOPHON_PINATA_URL)
  return {
    service: { kind: 'pinata', url: origin, local: false },
    gateways: values.COLOPHON_GATEWAYS,
    uploadOrigins: [origin],
    provider: { kind: 'pinata', origin, jwt: values.COLOPHON_PINATA_JWT },
  }
}

async function readS3(env: object): Promise<StorageSettings> {
  const values = await readSettings(s3, env)
  const origin = values.COLOPHON_S3_ENDPOINT
  return {
    service: { kind: 's3', url: origin, local: false },
    gateways: values.COLOPHON_GATEWAYS,
    uploadOrigins: [origin],
    provider: {
      kind: 's3',
      url: `${origin}/${values.COLOPHON_S3_BUCKET}`,
      region: values.COLOPHON_S3_REGION,
      accessKeyId: values.COLOPHON_S3_ACCESS_KEY_ID,
      secretAccessKey: values.COLOPHON_S3_SECRET_ACCESS_KEY,
    },
  }
}
