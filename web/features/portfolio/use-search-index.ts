import { useQueryClient } from '@tanstack/react-query'
import pLimit from 'p-limit'
import { startTransition, useEffect, useState } from 'react'
import type { Address } from 'viem'
import { type SearchEntry, toSearchEntry } from '#core/portfolio/filter-works.ts'
import type { Holding } from '#core/portfolio/portfolio.ts'
import { fetchCachedListing } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

type IndexEntry = SearchEntry & { isUnreachable: boolean }
type SearchIndex = ReadonlyMap<Address, IndexEntry>

/** Two documents each, which leaves a browser's six connections room for the pictures on screen. */
const worksAtOnce = 2
const showEveryMs = 250

/** The text of every work, for a search or a sort. Until one needs them, only the cards on screen fetch theirs. */
export function useSearchIndex(holdings: readonly Holding[], isNeeded: boolean): SearchIndex {
  const site = useSite()
  const queries = useQueryClient()
  const [found] = useState(() => new Map<Address, IndexEntry>())
  const [entries, setEntries] = useState<SearchIndex>(() => new Map())

  useEffect(() => {
    if (!isNeeded) return
    const limit = pLimit(worksAtOnce)
    let isScheduled = false
    function showSoon(): void {
      if (isScheduled) return
      isScheduled = true
      setTimeout(() => {
        isScheduled = false
        startTransition(() => setEntries(new Map(found)))
      }, showEveryMs)
    }

    for (const { asset } of holdings) {
      if (found.get(asset.ipId)?.isUnreachable === false) continue
      limit(async () => {
        const { listing, integrity } = await fetchCachedListing(queries, site, asset.metadata)
        found.set(asset.ipId, {
          ...toSearchEntry(listing),
          isUnreachable: integrity === 'unreachable' && !listing.title,
        })
        showSoon()
      }).catch(() => {})
    }
    return () => limit.clearQueue()
  }, [site, queries, found, holdings, isNeeded])

  return entries
}
