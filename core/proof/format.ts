// Version 1 of a proof, as docs/reference/proof.md defines it. Every later release must read it.

import type { Address, Hash, Hex } from 'viem'
import * as z from 'zod/mini'
import { measureJson } from '#core/base/json-shape.ts'
import { checksumAddress as address, bigintText as amount, hash as anyCaseHash } from '#core/base/schemas.ts'

export const proofLimits = {
  works: 10_000,
  entries: 100_000,
  directoryBytes: 16 * 2 ** 20,
  indexBytes: 8 * 2 ** 20,
  evidenceBytes: 9 * 2 ** 20,
  /** A transaction, a receipt, a node of a Merkle proof, or any other JSON file. */
  partBytes: 2 ** 20,
  depth: 16,
}

export const proofPaths = {
  index: 'proof.json',
  readme: 'README.txt',
  evidence: (hash: Hash): string => `transactions/${hash}.json`,
  work(ipId: Address): Record<'ip' | 'nft' | 'license' | 'certificate' | 'originals', string> {
    const folder = `works/${ipId.toLowerCase()}`
    return {
      ip: `${folder}/ip-metadata.json`,
      nft: `${folder}/nft-metadata.json`,
      license: `${folder}/license.json`,
      certificate: `${folder}/certificate.html`,
      originals: `${folder}/original/`,
    }
  },
}

const hash = z.pipe(
  anyCaseHash,
  z.transform((value) => value.toLowerCase() as Hash),
)
const count = z.int().check(z.nonnegative())
const bytes = z.custom<Hex>(
  (value) =>
    typeof value === 'string' &&
    value.length <= 2 * proofLimits.partBytes &&
    value.length % 2 === 0 &&
    /^0x[0-9a-f]*$/.test(value),
)

/** Counted before its items are looked at, so that a long list of invalid items is refused quickly. */
const list = <T>(item: z.ZodMiniType<T>, most: number): z.ZodMiniType<T[]> =>
  z.pipe(
    z.custom((value) => Array.isArray(value) && value.length <= most),
    z.array(item) as z.ZodMiniType<T[]>,
  )

const contractsSchema = z.strictObject({
  CoreMetadataModule: address,
  DerivativeWorkflows: address,
  IPAssetRegistry: address,
  LicenseAttachmentWorkflows: address,
  LicensingModule: address,
  PILicenseTemplate: address,
  RegistrationWorkflows: address,
  RoyaltyModule: address,
  RoyaltyPolicyLAP: address,
  RoyaltyTokenDistributionWorkflows: address,
  WIP: address,
})

export type ProofContracts = z.infer<typeof contractsSchema>

export const proofContractNames = Object.keys(contractsSchema.shape) as (keyof ProofContracts)[]

const claimSchema = z.strictObject({
  ipId: address,
  signer: address,
  transaction: hash,
  /** `time` is in seconds since 1970, up to the last that a date can hold. */
  block: z.strictObject({ number: count, hash, time: count.check(z.lte(253_402_300_799)) }),
  /** Present if the owner had rewritten the metadata by the time the proof was made. */
  rewritten: z.optional(z.literal(true)),
})

export const indexSchema = z.strictObject({
  format: z.literal('colophon-proof'),
  version: z.literal(1),
  chainId: count,
  contracts: contractsSchema,
  works: list(claimSchema, proofLimits.works),
})

/** A part is absent if the chain writes it in a form that could not be rebuilt. */
export const evidenceSchema = z.strictObject({
  header: z.optional(bytes),
  index: count,
  transaction: z.optional(bytes),
  transactionProof: z.optional(list(bytes, 16)),
  receipt: bytes,
  receiptProof: z.optional(list(bytes, 16)),
})

const termsSchema = z.strictObject({
  transferable: z.boolean(),
  royaltyPolicy: address,
  defaultMintingFee: amount,
  expiration: amount,
  commercialUse: z.boolean(),
  commercialAttribution: z.boolean(),
  commercializerChecker: address,
  commercializerCheckerData: bytes,
  commercialRevShare: count,
  commercialRevCeiling: amount,
  derivativesAllowed: z.boolean(),
  derivativesAttribution: z.boolean(),
  derivativesApproval: z.boolean(),
  derivativesReciprocal: z.boolean(),
  derivativeRevCeiling: amount,
  currency: address,
  uri: z.string(),
})

export const licenseSchema = z.strictObject({
  /** What an original offered. */
  terms: list(termsSchema, 256),
  /** What a remix inherited, with the royalty that it owes each parent. */
  parents: list(z.strictObject({ ipId: address, termsId: amount, terms: z.optional(termsSchema) }), 256),
  /** The royalty tokens that were handed out, of 100,000,000. */
  shares: list(z.strictObject({ recipient: address, percentage: count }), 256),
})

/** What a proof says of one work, all of which is checked. */
export type ProofClaim = z.infer<typeof claimSchema>
export type ProofIndex = z.infer<typeof indexSchema>
export type Evidence = z.infer<typeof evidenceSchema>
export type ProofLicense = z.infer<typeof licenseSchema>

/** The files of a proof, by their paths. */
export type Archive = {
  names: string[]
  /** Undefined if there is no such file. Rejects if it is larger than `maxBytes`. */
  read(name: string, maxBytes: number): Promise<Uint8Array | undefined>
  sha256(name: string): Promise<Hex>
}

/** Whether JSON is nested deeper, or has more brackets, than any file of a proof. Parsing it could use up memory. */
export function isTooComplex(bytes: Uint8Array): boolean {
  const { depth, brackets } = measureJson(bytes)
  return depth > proofLimits.depth || brackets > 4 * proofLimits.works
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || !value) return 0
  const inner = Object.values(value)
  return inner.reduce((sum, each) => sum + countKeys(each), Array.isArray(value) ? 0 : inner.length)
}

/** Undefined for anything but JSON of that shape. With a key twice, a reader would see one value and a parser another. */
export function parseJson<T>(bytes: Uint8Array, schema: z.ZodMiniType<T>): T | undefined {
  try {
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes))
    return countKeys(value) === measureJson(bytes).keys ? schema.safeParse(value).data : undefined
  } catch {
    return undefined
  }
}

/** Whole numbers that may be large are written as strings of digits. */
export function writeJson(value: unknown): string {
  return `${JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}` : each), 2)}\n`
}

/** Ignores the order of keys. */
export function isDeepEqual(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return one === other
  const keys = new Set([...Object.keys(one), ...Object.keys(other)])
  return [...keys].every((key) => isDeepEqual(Reflect.get(one, key), Reflect.get(other, key)))
}
