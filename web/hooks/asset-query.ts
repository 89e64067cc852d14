import { queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'

/** Null when the chain says that nothing is registered there. */
export function assetQuery(
  { client, network }: Site,
  ipId: Address,
): UndefinedInitialDataOptions<Asset | null, Error, Asset | null, string[]> {
  return queryOptions({
    queryKey: ['asset', ipId as string],
    queryFn: async () => (await getAsset(client, { contracts: network.contracts, ipId })) ?? null,
  })
}
