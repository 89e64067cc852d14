import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import type { Portfolio } from '#core/portfolio/load-portfolio.ts'
import { getTotals } from '#core/portfolio/portfolio.ts'
import { toSharedPath } from '#core/portfolio/share-link.ts'
import { toExplorerUrl } from '#core/site/site.ts'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { ShareButtons } from './share-buttons.tsx'

type Props = { account: Address; portfolio: Portfolio; isComplete: boolean }

const noPointers = {
  ipMetadataURI: '',
  ipMetadataHash: '0x',
  nftMetadataURI: '',
  nftMetadataHash: '0x',
} as const

/** The name that the wallet gave itself in its newest work. Not in a transferred one, which its new owner can rewrite. */
function useName(account: Address, { holdings }: Portfolio): string | undefined {
  const newest = holdings.find(({ status }) => status === 'own')?.asset
  const { data } = useQuery({
    ...listingQuery(useSite(), newest?.metadata ?? noPointers),
    enabled: Boolean(newest),
  })
  if (data?.integrity === 'mismatched') return undefined
  return data?.listing.creators.find(({ address }) => address === account)?.name
}

function Totals({ portfolio, isComplete }: Omit<Props, 'account'>): ReactNode {
  const { works, originals, remixes, licensesIssued } = getTotals(portfolio.holdings)
  if (works === 0) return null
  const totals = { Works: works, Originals: originals, Remixes: remixes, 'Licenses issued': licensesIssued }
  return (
    <dl className="flex justify-between gap-x-5 sm:justify-start sm:gap-x-10">
      {Object.entries(totals).map(([name, count]) => (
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
  const name = useName(account, portfolio) ?? shorten(account)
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
          Wallet{' '}
          <Identifier
            value={account}
            name="wallet address"
            href={toExplorerUrl(site, `address/${account}`)}
          />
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
