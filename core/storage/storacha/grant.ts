import { ed25519 } from '@ucanto/principal'
import type { BlobClaim, GrantRequest, GrantResponse } from '#core/site/api.ts'
import { siteUnreachable } from '#core/site/problems.ts'
import type { GrantContext } from '#core/storage/clients.ts'
import { type Bundle, bundleSmallFiles, toUploads } from './bundle.ts'

/** The private key of an agent made for one grant, and its delegations by the root of each upload. */
export type Credentials = { key: string; delegations: Record<string, string> }

export type StorachaGrant = Credentials & { bundles: Bundle[] }

export async function requestGrant(context: GrantContext): Promise<StorachaGrant> {
  const { files } = context
  const bundles = await bundleSmallFiles(files)
  const packs = toUploads(files, bundles).map(({ pack }) => pack)
  return { bundles, ...(await requestCredentials(context, packs)) }
}

export async function requestCredentials(
  { callApi, address, signal }: Omit<GrantContext, 'files'>,
  packs: { cid: string; shards: BlobClaim[]; index?: BlobClaim }[],
): Promise<Credentials> {
  const agent = await ed25519.generate()
  const toClaim = ({ digest, size }: BlobClaim): BlobClaim => ({ digest, size })
  const uploads = packs.map(({ cid, shards, index }) => ({
    root: cid,
    shards: shards.map(toClaim),
    index: index && toClaim(index),
  }))
  const body: GrantRequest = { address, agent: agent.did(), uploads }
  const response = await callApi<GrantResponse>('/api/grants', { body, signal })

  const delegations = uploads.map(({ root }, i) => {
    const delegation = response?.delegations?.[i]
    if (typeof delegation !== 'string') throw siteUnreachable(response)
    return [root, delegation]
  })
  return { key: ed25519.format(agent), delegations: Object.fromEntries(delegations) }
}
