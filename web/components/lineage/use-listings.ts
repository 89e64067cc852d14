import { useQueries } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Asset } from '#core/work/asset.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

/** The works' listings as they arrive. While not `enabled`, only those that the page has already fetched. */
export function useListings(assets: Asset[], enabled = true): Map<Address, CheckedListing | undefined> {
  const site = useSite()
  // Works may share their metadata, and useQueries takes each key once.
  const toKey = ({ metadata }: Asset): string => JSON.stringify(metadata)
  const distinct = [...new Map(assets.map((asset) => [toKey(asset), asset])).values()]
  const results = useQueries({
    queries: distinct.map(({ metadata }) => ({ ...listingQuery(site, metadata), enabled })),
  })
  const found = new Map(distinct.map((asset, index) => [toKey(asset), results[index]?.data]))
  return new Map(assets.map((asset) => [asset.ipId, found.get(toKey(asset))]))
}
