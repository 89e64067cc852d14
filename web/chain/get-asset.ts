import type { Address, Client } from 'viem'
import type { Asset } from '#domain/asset.ts'
import type { Contracts } from '#worker/api.ts'
import { getAssets } from './get-assets.ts'
import { isHidden } from './hidden-works.ts'
import { chainError } from './problems.ts'

/** What the chain says about a work, or undefined if it is not registered. */
export async function getAsset(
  client: Client,
  { contracts, ipId }: { contracts: Contracts; ipId: Address },
): Promise<Asset | undefined> {
  if (isHidden(client, ipId)) throw chainError('asset-hidden')
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds: [ipId] })
  if (unreadable.length > 0) throw chainError('asset-unreadable')
  return assets[0]
}
