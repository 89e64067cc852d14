import { parse as parseProof } from '@storacha/client/proof'
import { DID, delegate } from '@ucanto/core'
import type { Capabilities, Delegation, DID as Did, Signer } from '@ucanto/interface'
import { ed25519 } from '@ucanto/principal'
import { base64pad } from 'multiformats/bases/base64'
import { CID } from 'multiformats/cid'
import { z } from 'zod'
import { now, toIsoTime } from '#core/base/time.ts'
import type { UploadClaim } from '#core/site/api.ts'
import { listOf, originSchema, parsedBy, urlSchema } from '#core/site/schemas.ts'
import type { ProviderServer } from '#core/storage/servers.ts'
import { storachaDoctor } from './doctor.ts'
import { toCarLink } from './links.ts'

/** The worker's key, and the proof that it may upload to one space. */
export type StorachaAccount = { signer: Signer; proof: Delegation; space: string }

/** Lets `agent` store exactly these bytes until `expiresAt`. Returns the delegation's archive in base64. */
export async function delegateUpload(
  { signer, proof, space }: StorachaAccount,
  { agent, upload, expiresAt }: { agent: string; upload: UploadClaim; expiresAt: number },
): Promise<string> {
  const { root, shards, index } = upload
  const lastSteps = index && [
    { with: space, can: 'upload/add', nb: { root: CID.parse(root), shards: shards.map(toCarLink) } },
    { with: space, can: 'space/index/add', nb: { index: toCarLink(index) } },
  ]
  const blobs = (index ? [...shards, index] : shards).map((blob) => ({
    with: space,
    can: 'space/blob/add',
    // Both belong under `blob`. The service ignores a caveat one level up, and then allows any bytes.
    nb: { blob: { digest: toCarLink(blob).multihash.bytes, size: blob.size } },
  }))
  const delegation = await delegate({
    issuer: signer,
    audience: DID.parse(agent),
    capabilities: [...(lastSteps ?? []), ...blobs] as Capabilities,
    expiration: expiresAt,
    proofs: [proof],
  })
  const archive = await delegation.archive()
  if (archive.error) throw archive.error
  return base64pad.baseEncode(archive.ok)
}

const uploadAbilities = ['space/blob/add', 'space/index/add', 'upload/add']

const settings = z
  .object({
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
  .transform((values, context) => {
    const { COLOPHON_STORAGE_KEY: signer, COLOPHON_STORAGE_PROOF: proof } = values
    const { COLOPHON_STORAGE_URL: url, COLOPHON_STORAGE_DID: did } = values
    const space = findSpace(proof, signer)
    if (!space) {
      const message =
        'must be unexpired and delegate space/blob/add, space/index/add and upload/add on one space to COLOPHON_STORAGE_KEY'
      context.addIssue({ code: 'custom', path: ['COLOPHON_STORAGE_PROOF'], message })
      return z.NEVER
    }
    return {
      service: { kind: 'storacha', url, did, local: values.COLOPHON_STORAGE_LOCAL },
      account: { signer, proof, space },
      otherOrigins: values.COLOPHON_STORAGE_NODES,
    }
  })

export const storachaServer: ProviderServer<StorachaAccount> = {
  settings,
  secretNames: ['COLOPHON_STORAGE_KEY'],
  async delegate(account, { agent, uploads }, { grantedAt, maxSeconds, charge }) {
    const expiresAt = grantedAt + maxSeconds
    await charge(uploads, expiresAt)
    const delegations = await Promise.all(
      uploads.map((upload) => delegateUpload(account, { agent, upload, expiresAt })),
    )
    return { space: account.space, delegations, expiresAt: toIsoTime(expiresAt) }
  },
  doctor: storachaDoctor,
}

/** `storacha key create` prints the key under a comment with its DID, or with `--json` as an object. */
function parseKey(text: string): Signer {
  const isJson = text.trimStart().startsWith('{')
  return ed25519.parse(isJson ? JSON.parse(text).key : text.replace(/^\s*#\s*did:\S+/, '').trim())
}

/** The space in which `proof` gives `signer` every ability that an upload needs. */
function findSpace({ audience, expiration, capabilities }: Delegation, signer: Signer): Did | undefined {
  if (audience.did() !== signer.did() || expiration <= now()) return undefined
  const allows = (space: string, ability: string): boolean =>
    capabilities.some(
      ({ with: resource, can }) =>
        resource === space && (can.endsWith('*') ? ability.startsWith(can.slice(0, -1)) : can === ability),
    )
  return capabilities
    .map((capability) => capability.with)
    .filter((resource): resource is Did => resource.startsWith('did:key:'))
    .find((space) => uploadAbilities.every((ability) => allows(space, ability)))
}
