import type { QueryClient, UseQueryOptions } from '@tanstack/react-query'
import type { Site } from '#core/site/site.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { type CheckedListing, fetchListing } from '#core/work/metadata/fetch-listing.ts'

/** Long enough that scrolling a portfolio does not ask again, and short enough that an outage passes. */
const retryAfterMs = 30_000

/** Rejects only when cancelled. */
export function listingQuery(site: Site, metadata: MetadataPointers): UseQueryOptions<CheckedListing> {
  return {
    queryKey: ['listing', metadata],
    queryFn: ({ signal }) => fetchListing(site, metadata, signal),
    staleTime: ({ state }) =>
      state.data?.integrity === 'unreachable' ? retryAfterMs : Number.POSITIVE_INFINITY,
  }
}

/** Tries twice, because a card that leaves the screen cancels a fetch that it shares with this caller. */
export function fetchCachedListing(
  queries: QueryClient,
  site: Site,
  metadata: MetadataPointers,
): Promise<CheckedListing> {
  const query = listingQuery(site, metadata)
  return queries.fetchQuery(query).catch(() => queries.fetchQuery(query))
}
