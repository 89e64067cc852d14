import { useQuery } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import { type ReactNode, Suspense, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { useSearchParams } from 'wouter'
import { isMade } from '#core/portfolio/portfolio.ts'
import { parseLink } from '#core/site/links.ts'
import { lazyExport } from '#web/components/lazy-export.ts'
import { DownloadProof } from '#web/components/proof/download-proof.tsx'
import { Button, ButtonLink } from '#web/components/ui/button.tsx'
import { DialogButton } from '#web/components/ui/dialog-button.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { Mark } from '#web/components/ui/mark.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { licensesQuery } from '#web/hooks/licenses-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { Gallery } from './gallery.tsx'
import { LicenseList } from './license-list.tsx'
import { PortfolioHeader } from './portfolio-header.tsx'
import { AddWork, SearchState, UnreadableNote } from './search-state.tsx'
import { usePortfolio } from './use-portfolio.ts'
import { GridSkeleton, WorkGrid } from './work-grid.tsx'

const LineageView = lazyExport(() => import('#web/components/lineage/lineage-view.tsx'), 'LineageView')

const EarningsView = lazyExport(() => import('./earnings/earnings-view.tsx'), 'EarningsView')

type View = 'Works' | 'Lineage' | 'Received' | 'Licenses' | 'Earnings'

function Empty(): ReactNode {
  return (
    <div className="mx-auto max-w-md py-14 text-center">
      <Mark className="mx-auto mb-5 size-9 text-edge" />
      <p className="font-serif text-3xl">No works yet</p>
      <p className="mt-3 leading-relaxed text-faint">
        All of {useSite().network.name} was searched, and no work made by this wallet was found. If the wallet
        is yours, your first will appear here. A share in someone else’s work is under Earnings.
      </p>
      <ButtonLink href="/register" tone="primary" className="mt-6">
        Register a work
      </ButtonLink>
    </div>
  )
}

function PortfolioView({ account }: { account: Address }): ReactNode {
  const { portfolio, reload } = usePortfolio(account)
  const { holdings, status } = portfolio
  const [search, setSearch] = useSearchParams()
  const viewParam = search.get('view')
  // Licenses wait for the first works, which matter more.
  const hasStarted = holdings.length > 0 || status !== 'searching' || portfolio.progress > 0
  const held = useQuery(
    licensesQuery(useSite(), hasStarted || viewParam === 'licenses' ? account : undefined),
  )
  const [isAdding, setAdding] = useState(false)
  const { made, assets, received } = useMemo(() => {
    const made = holdings.filter(isMade)
    const received = holdings.filter(({ status }) => status === 'received')
    return { made, received, assets: made.map(({ asset }) => asset) }
  }, [holdings])
  const unreadMade = portfolio.unreadable.filter(({ isOwn }) => isOwn)
  const unreadReceived = portfolio.unreadable.filter(({ isOwn }) => !isOwn)
  const receivedCount = received.length + unreadReceived.length
  const isComplete = status === 'complete' && unreadMade.length === 0

  const views: View[] = ['Works']
  if (made.length > 0) views.push('Lineage')
  if (receivedCount > 0) views.push('Received')
  if (held.data?.count || held.isError || viewParam === 'licenses') views.push('Licenses')
  views.push('Earnings')
  const view = views.find((name) => name.toLowerCase() === viewParam) ?? 'Works'
  const counts: Partial<Record<View, number>> = { Received: receivedCount, Licenses: held.data?.count }

  function choose(name: View): void {
    const others = [...search].filter(([key]) => key !== 'view' && key !== 'order')
    setSearch(name === 'Works' ? others : [...others, ['view', name.toLowerCase()]], { replace: true })
  }

  return (
    <>
      <PortfolioHeader account={account} portfolio={portfolio} isComplete={isComplete}>
        {made.length > 0 && (
          <>
            <DialogButton
              icon={Download}
              subject={{ address: account, holdings, isComplete }}
              load={async () => (await import('./download/download-dialog.tsx')).DownloadDialog}
            >
              Download portfolio
            </DialogButton>
            <DownloadProof assets={assets} isComplete={isComplete} />
          </>
        )}
      </PortfolioHeader>
      <SearchState portfolio={portfolio} onRetry={reload} />
      <div className="my-6 flex flex-wrap-reverse items-baseline justify-between gap-x-6 border-b border-rule">
        <nav aria-label="Portfolio" className="flex flex-wrap gap-x-5 sm:gap-x-8">
          {views.map((name) => (
            <button
              key={name}
              type="button"
              aria-current={name === view}
              onClick={() => name !== view && choose(name)}
              className="-mb-px cursor-pointer border-b-2 border-transparent py-2 font-serif text-xl text-faint hover:text-ink aria-[current=true]:border-accent aria-[current=true]:text-ink"
            >
              {name}
              {counts[name] ? (
                <span className="font-sans text-sm"> {counts[name].toLocaleString('en-US')}</span>
              ) : null}
            </button>
          ))}
        </nav>
        <Button tone="link" className="text-sm" aria-expanded={isAdding} onClick={() => setAdding(!isAdding)}>
          Is a work missing?
        </Button>
      </div>
      {isAdding && <AddWork account={account} onFound={reload} />}

      {/* Hidden and not removed, so that a search is still there on the way back. */}
      <section hidden={view !== 'Works'}>
        <h2 className="sr-only">Works</h2>
        <UnreadableNote works={unreadMade} />
        {made.length > 0 && <Gallery holdings={made} isComplete={isComplete} />}
        {made.length === 0 && status === 'searching' && <GridSkeleton />}
        {made.length === 0 && isComplete && <Empty />}
      </section>
      <Suspense fallback={<Loading>Opening…</Loading>}>
        {view === 'Lineage' && <LineageView assets={assets} />}
        {view === 'Earnings' && (
          <EarningsView account={account} portfolio={portfolio} onBack={() => choose('Works')} />
        )}
      </Suspense>
      {view === 'Licenses' && <LicenseList held={held} />}
      {view === 'Received' && (
        <section>
          <h2 className="sr-only">Received</h2>
          <p className="mb-6 max-w-2xl text-sm leading-relaxed text-faint">
            Someone else made these and sent them here. Anyone can send a work to any wallet without asking,
            so they say nothing about its owner and are left out of the totals.
          </p>
          <UnreadableNote works={unreadReceived} />
          {received.length > 0 && <WorkGrid holdings={received} label="Received works" />}
        </section>
      )}
    </>
  )
}

export function PortfolioPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: account, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <PortfolioView key={account} account={account} />
}
