import { startTransition, useEffect, useState } from 'react'
import type { Address } from 'viem'
import { parseSharedHints } from '#domain/portfolio/share-link.ts'
import { loadPortfolio, type Portfolio, unopened } from '#flow/portfolio/load-portfolio.ts'
import { useSite } from '#flow/site.ts'

/** A wallet's portfolio as it is found. `reload` searches again, from where the last search stopped. */
export function usePortfolio(account: Address): { portfolio: Portfolio; reload: () => void } {
  const site = useSite()
  const [portfolio, setPortfolio] = useState(unopened)
  const [run, setRun] = useState(() => ({ hints: parseSharedHints(location.search) }))

  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    function show(next: Portfolio): void {
      if (signal.aborted) return
      // A second search passes through shorter lists, and the gallery should not shrink on the way.
      const isBehind = (shown: Portfolio): boolean =>
        next.status !== 'complete' && next.holdings.length < shown.holdings.length
      startTransition(() =>
        setPortfolio((shown) => (isBehind(shown) ? { ...next, holdings: shown.holdings } : next)),
      )
    }
    loadPortfolio(site, { account, hints: run.hints, signal, onProgress: show }).then(show, () => {})
    return () => controller.abort()
  }, [site, account, run])

  function reload(): void {
    setPortfolio((shown) => ({ ...shown, status: 'searching', problem: undefined }))
    setRun({ ...run })
  }
  return { portfolio, reload }
}
