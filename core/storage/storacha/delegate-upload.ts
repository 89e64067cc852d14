import { DID, delegate } from '@ucanto/core'
import type { Capabilities, Delegation, Signer } from '@ucanto/interface'
import { base64pad } from 'multiformats/bases/base64'
import { CID } from 'multiformats/cid'
import type { UploadClaim } from '#core/site/api.ts'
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
