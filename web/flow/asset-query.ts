import { queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { getAsset } from '#chain/get-asset.ts'
import type { Asset } from '#domain/asset.ts'
import type { Site } from './site.ts'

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
