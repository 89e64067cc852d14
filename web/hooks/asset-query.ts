import type { UseQueryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'

/** Null when the chain says that nothing is registered there. */
export function assetQuery({ client, network }: Site, ipId: Address): UseQueryOptions<Asset | null> {
  return {
    queryKey: ['asset', ipId],
    queryFn: async () => (await getAsset(client, { contracts: network.contracts, ipId })) ?? null,
  }
}
