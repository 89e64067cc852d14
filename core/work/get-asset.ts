import type { Address, Client } from 'viem'
import { isHidden } from '#core/rpc/hidden-works.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Asset } from './asset.ts'
import { getAssets } from './get-assets.ts'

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
