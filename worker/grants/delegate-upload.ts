import { CAR, delegate } from '@ucanto/core'
import type { Capabilities, Principal } from '@ucanto/interface'
import { base64pad } from 'multiformats/bases/base64'
import { CID } from 'multiformats/cid'
import { create as createDigest } from 'multiformats/hashes/digest'
import { sha256 } from 'multiformats/hashes/sha2'
import { hexToBytes } from 'viem'
import type { BlobClaim } from '#core/site/api.ts'
import type { Authority } from '#core/storage/storacha/authority.ts'
import { blobsOf, type Upload } from './claims.ts'

/** Lets `agent` store exactly these bytes until `expiresAt`. Returns the delegation's archive in base64. */
export async function delegateUpload(
  { signer, proof, space }: Authority,
  { agent, upload, expiresAt }: { agent: Principal; upload: Upload; expiresAt: number },
): Promise<string> {
  const { root, shards, index } = upload
  const finishing = index && [
    { with: space, can: 'upload/add', nb: { root, shards: shards.map(toCarLink) } },
    { with: space, can: 'space/index/add', nb: { index: toCarLink(index) } },
  ]
  const capabilities = [
    ...(finishing ?? []),
    ...blobsOf(upload).map((blob) => ({
      with: space,
      can: 'space/blob/add' as const,
      // Both belong under `blob`. The service ignores a caveat one level up, and then allows any bytes.
      nb: { blob: { digest: toCarLink(blob).multihash.bytes, size: blob.size } },
    })),
  ] as Capabilities
  const delegation = await delegate({
    issuer: signer,
    audience: agent,
    capabilities,
    expiration: expiresAt,
    proofs: [proof],
  })
  const archive = await delegation.archive()
  if (archive.error) throw archive.error
  return base64pad.baseEncode(archive.ok)
}

function toCarLink({ digest }: BlobClaim): CID {
  return CID.createV1(CAR.code, createDigest(sha256.code, hexToBytes(digest)))
}
