import { useQueryClient } from '@tanstack/react-query'
import { startTransition, useEffect, useState } from 'react'
import type { Address } from 'viem'
import { emptyPortfolio, loadPortfolio, type Portfolio } from '#core/portfolio/load-portfolio.ts'
import { isMade } from '#core/portfolio/portfolio.ts'
import { parseSharedHints } from '#core/portfolio/share-link.ts'
import { forgetOutages } from '#core/storage/gateway/outages.ts'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

/** A wallet's portfolio as it is found. `reload` searches again, from where the last search stopped. */
export function usePortfolio(account: Address): { portfolio: Portfolio; reload: () => void } {
  const site = useSite()
  const queries = useQueryClient()
  const [portfolio, setPortfolio] = useState(emptyPortfolio)
  const [run, setRun] = useState(() => ({ hints: parseSharedHints(location.search) }))

  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    let hasCards = false

    async function show(next: Portfolio): Promise<void> {
      if (signal.aborted) return
      // A second search passes through shorter lists, and the gallery should not shrink on the way.
      const update = (shown: Portfolio): Portfolio =>
        next.status !== 'complete' && next.holdings.length < shown.holdings.length
          ? { ...next, holdings: shown.holdings }
          : next
      if (hasCards) return startTransition(() => setPortfolio(update))

      // The first row is drawn, and has its titles, before the rest of the list competes with it.
      setPortfolio(update)
      const made = next.holdings.filter(isMade)
      hasCards = made.length > 0
      await Promise.all(
        made.slice(0, 4).map(({ asset }) => queries.prefetchQuery(listingQuery(site, asset.metadata))),
      )
    }

    loadPortfolio(site, { account, hints: run.hints, signal, onProgress: show }).then(show, () => {})
    return () => controller.abort()
  }, [site, queries, account, run])

  function reload(): void {
    forgetOutages()
    setPortfolio((shown) => ({ ...shown, status: 'searching', problem: undefined }))
    setRun({ ...run })
  }
  return { portfolio, reload }
}
