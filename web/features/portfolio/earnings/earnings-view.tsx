import { keepPreviousData, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { type Address, getAddress } from 'viem'
import { formatExact, formatShare } from '#core/base/format.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'
import { readShared } from '#core/portfolio/add-pasted.ts'
import type { Portfolio } from '#core/portfolio/load-portfolio.ts'
import { type Earning, type Earnings, sumEarnings, toTotal } from '#core/royalties/earnings.ts'
import { getEarnings } from '#core/royalties/get-earnings.ts'
import { portfolioPath } from '#core/site/links.ts'
import { OrderGate } from '#web/components/orders/order-gate.tsx'
import { Amount } from '#web/components/ui/amount.tsx'
import { Pending } from '#web/components/ui/loading.tsx'
import { Paged } from '#web/components/ui/paged.tsx'
import { WorkLine } from '#web/components/work/work-line.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { ClaimPanel } from './claim-panel.tsx'

const figure = 'ml-auto max-w-full text-right text-sm text-faint tabular-nums max-sm:w-full'

/** A zero is shown only when it is known to be one. */
function showAmount(wei: bigint, isPartial: boolean): ReactNode {
  if (isPartial && wei === 0n) return 'Not known'
  return (
    <>
      {isPartial && 'At least '}
      <Amount wei={wei} />
    </>
  )
}

function WorkEarnings({ earning }: { earning: Earning }): ReactNode {
  const { share, fromRemixes, isPartial } = earning
  const total = toTotal(earning)
  return (
    <div className={figure}>
      <p className="font-serif text-xl text-ink">{showAmount(total, isPartial)}</p>
      {total > fromRemixes && <p>{formatExact(total - fromRemixes)} paid to the work</p>}
      {fromRemixes > 0n && <p>{formatExact(fromRemixes)} due from remixes</p>}
      {share > 0 && share < wholeShare && <p>for a share of {formatShare(share)}</p>}
      {isPartial && <p>Some of what its remixes owe is not counted</p>}
    </div>
  )
}

function EarningsList({ earnings, isComplete }: { earnings: Earnings; isComplete: boolean }): ReactNode {
  const { works, unreadable } = earnings
  const isPartial = !isComplete || unreadable.length > 0 || works.some((work) => work.isPartial)
  return (
    <div>
      <h2 className="eyebrow">Ready to claim</h2>
      <p role="status" className="mt-1 font-serif text-4xl tabular-nums sm:text-5xl">
        {showAmount(sumEarnings(works), isPartial)}
      </p>
      <p className="mt-2 mb-5 max-w-xl text-sm leading-relaxed text-faint">
        License fees, tips and royalties from remixes of any generation, for the works that this wallet owns
        or has a share in. {!isComplete && 'The search for those works has not finished. '}
        {works.length === 0 &&
          !isPartial &&
          'A work is listed here from its first commercial license or remix.'}
      </p>
      <Paged items={[...unreadable, ...works]} label="Earnings by work">
        {(item) =>
          typeof item === 'string' ? (
            <WorkLine key={item} ipId={item}>
              <p className={figure}>Could not be read</p>
            </WorkLine>
          ) : (
            <WorkLine key={item.ipId} ipId={item.ipId}>
              <WorkEarnings earning={item} />
            </WorkLine>
          )
        }
      </Paged>
    </div>
  )
}

type Props = { account: Address; portfolio: Portfolio; onBack: () => void }

export function EarningsView({ account, portfolio, onBack }: Props): ReactNode {
  const site = useSite()
  const { client, network, hidden = [] } = site
  const { holdings, unreadable, tokens, status } = portfolio
  const owned = holdings.flatMap(({ asset }) => (asset.owner === account ? asset.ipId : []))
  // A hidden work still earns. `getEarnings` drops those in which the wallet has no share.
  const unlisted = [...unreadable.map(({ ipId }) => ipId), ...hidden.map((ipId) => getAddress(ipId))]
  const ipIds = [...owned, ...readShared(site, account), ...unlisted]
  const query = useQuery({
    queryKey: ['money', 'earnings', account, ipIds, tokens],
    queryFn: () => getEarnings(client, { contracts: network.contracts, account, ipIds, tokens }),
    placeholderData: keepPreviousData,
    refetchInterval: 30_000,
  })
  // After a failure, old figures must not look current.
  const earnings = query.isError ? undefined : query.data

  return (
    <section
      aria-label="Earnings"
      className="grid items-start gap-10 *:min-w-0 md:grid-cols-[minmax(0,1fr)_25rem] lg:gap-14"
    >
      {earnings ? (
        <EarningsList earnings={earnings} isComplete={status === 'complete' && !query.isPlaceholderData} />
      ) : (
        <Pending query={query}>Adding it up…</Pending>
      )}
      <div>
        <OrderGate kind="claim" path={`${portfolioPath(network.id, account)}?view=earnings`}>
          {(order) => <ClaimPanel {...{ account, earnings, order, onBack }} />}
        </OrderGate>
      </div>
    </section>
  )
}
