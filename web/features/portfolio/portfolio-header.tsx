import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Portfolio } from '#core/portfolio/load-portfolio.ts'
import { findNewestOwn, getPortfolioName, getTotals, labelTotals } from '#core/portfolio/portfolio.ts'
import { toSharedPath } from '#core/portfolio/share-link.ts'
import { emptyPointers } from '#core/work/asset.ts'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { ShareButtons } from './share-buttons.tsx'

type Props = { account: Address; portfolio: Portfolio; isComplete: boolean }

function Totals({ portfolio, isComplete }: Omit<Props, 'account'>): ReactNode {
  const totals = getTotals(portfolio.holdings)
  if (totals.works === 0) return null

  return (
    <dl className="flex justify-between gap-x-5 sm:justify-start sm:gap-x-10">
      {labelTotals(totals).map(([name, count]) => (
        <div key={name} className="flex flex-col-reverse justify-end">
          <dt className="text-[0.8125rem] text-faint">{name}</dt>
          <dd className="font-serif text-3xl tabular-nums sm:text-4xl">
            {count.toLocaleString('en-US')}
            {!isComplete && (
              <span className="text-faint">
                <span aria-hidden>+</span>
                <span className="sr-only"> so far</span>
              </span>
            )}
          </dd>
        </div>
      ))}
    </dl>
  )
}

export function PortfolioHeader({ children, ...props }: Props & { children: ReactNode }): ReactNode {
  const { account, portfolio } = props
  const site = useSite()
  const newest = findNewestOwn(portfolio.holdings)
  const { data } = useQuery({
    ...listingQuery(site, newest?.metadata ?? emptyPointers),
    enabled: Boolean(newest),
  })
  const name = getPortfolioName(account, data)
  const title = `Works by ${name}`
  usePageTitle(title)

  return (
    <div className="flex flex-col justify-between gap-x-12 gap-y-6 lg:flex-row lg:items-end">
      <div className="min-w-0">
        <p className="eyebrow">Portfolio</p>
        <h1 className="mt-1.5 text-4xl leading-[1.05] tracking-tight sm:text-6xl">
          <bdi>{name}</bdi>
        </h1>
        <p className="mt-3 text-sm text-faint">
          Wallet <Identifier value={account} name="wallet address" explorerPath={`address/${account}`} />
        </p>
        <div className="mt-4 flex flex-wrap items-center gap-2">
          <ShareButtons
            title={title}
            url={location.origin + toSharedPath(site.network.id, account, portfolio.collections)}
          />
          {children}
        </div>
      </div>
      <div className="shrink-0 empty:hidden">
        <Totals {...props} />
      </div>
    </div>
  )
}
