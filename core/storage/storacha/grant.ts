import { ed25519 } from '@ucanto/principal'
import type { Address } from 'viem'
import type { BlobClaim, GrantRequest, GrantResponse } from '#core/site/api.ts'
import { siteUnreachable } from '#core/site/problems.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import type { Transport } from '#core/storage/provider.ts'
import { type Bundle, bundleSmallFiles, toUploads } from './bundle.ts'

/** Leave to store exactly these files for a few minutes. Plain data, to be used and dropped, never saved. */
export type StorachaGrant = {
  kind: 'storacha'
  address: Address
  /** The private key of an agent made for this grant alone. */
  key: string
  /** By the root of the upload. */
  delegations: Record<string, string>
  bundles: Bundle[]
}

type Asking = { address: Address; signal?: AbortSignal }

export async function requestStorachaGrant(
  transport: Pick<Transport, 'callApi'>,
  { address, files, signal }: Asking & { files: readonly PackedFile[] },
): Promise<StorachaGrant> {
  const bundles = await bundleSmallFiles(files)
  const packs = [...new Set(toUploads(files, bundles).values())].map(({ pack }) => pack)
  const leave = await requestDelegations(transport, { address, packs, signal })
  return { kind: 'storacha', address, bundles, ...leave }
}

export async function requestDelegations(
  { callApi }: Pick<Transport, 'callApi'>,
  { address, packs, signal }: Asking & { packs: { cid: string; shards: BlobClaim[]; index?: BlobClaim }[] },
): Promise<Pick<StorachaGrant, 'key' | 'delegations'>> {
  const agent = await ed25519.generate()
  const uploads = packs.map((pack) => ({
    root: pack.cid,
    shards: pack.shards.map(toClaim),
    index: pack.index && toClaim(pack.index),
  }))
  const body: GrantRequest = { address, agent: agent.did(), uploads }
  const answer = await callApi<GrantResponse>('/api/grants', { method: 'POST', body, signal })

  const delegations = uploads.map(({ root }, i) => {
    const delegation = answer?.delegations?.[i]
    if (typeof delegation !== 'string') throw siteUnreachable(answer)
    return [root, delegation]
  })
  return { key: ed25519.format(agent), delegations: Object.fromEntries(delegations) }
}

function toClaim({ digest, size }: BlobClaim): BlobClaim {
  return { digest, size }
}
