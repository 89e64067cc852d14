import { useQuery, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { Link } from 'wouter'
import { encodeLicense } from '#chain/encode-license.ts'
import { seekPurchase } from '#chain/seek-payments.ts'
import type { Asset } from '#domain/asset.ts'
import { formatExact } from '#domain/format.ts'
import {
  assetPath,
  certificatePath,
  checkLink,
  licensePath,
  parseAddress,
  parseNumber,
  portfolioPath,
} from '#domain/links.ts'
import { findOffer } from '#domain/money/offer.ts'
import { isUnderWay, type Order } from '#domain/money/order.ts'
import { priceChanged } from '#domain/money/problems.ts'
import { type Problem, ProblemError } from '#domain/problem.ts'
import { AssetGate } from '#flow/asset-gate.tsx'
import { assetQuery } from '#flow/asset-query.ts'
import { licensesQuery } from '#flow/licenses-query.ts'
import { OrderDone } from '#flow/orders/order-done.tsx'
import { OrderGate } from '#flow/orders/order-gate.tsx'
import { useSite } from '#flow/site.ts'
import { buttonClass } from '#ui/button.tsx'
import { Fact, Facts } from '#ui/facts.tsx'
import { LicenseSummary } from '#ui/license-summary.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'
import { ProblemPage } from '#ui/problem-page.tsx'
import type { Purchase } from './create-payment-flow.ts'
import { OrderLayout } from './order-layout.tsx'
import { PaymentPanel } from './payment-panel.tsx'

type Props = { asset: Asset; termsId: bigint; order: Order }

const alreadyHeld = (href: string): Problem => ({
  code: 'license-held',
  what: 'This wallet already holds this license.',
  why: 'A second one allows nothing more.',
  how: 'Go on only if you mean to pass it to someone else.',
  link: { label: 'See its certificate', href },
})

function HeldNote({ asset, termsId }: Omit<Props, 'order'>): ReactNode {
  const site = useSite()
  const { address } = useConnection()
  const { data } = useQuery(licensesQuery(site, address))
  const held = data?.licenses.find(
    (each) => each.ipId === asset.ipId && each.termsId === termsId && !each.isRevoked,
  )
  return (
    held && (
      <ProblemNote tone="notice" problem={alreadyHeld(certificatePath(site.network.id, held.tokenId))} />
    )
  )
}

function Review({ asset, termsId, order }: Props): ReactNode {
  const site = useSite()
  const queries = useQueryClient()
  const { id: chainId, contracts } = site.network
  const { ipId } = asset
  const { value: terms, problem } = findOffer(asset, termsId, contracts)
  const deal = terms && { amount: terms.defaultMintingFee, share: terms.commercialRevShare }

  const purchase: Purchase = {
    async confirm({ amount, share }) {
      const now = findOffer((await queries.fetchQuery(assetQuery(site, ipId))) ?? asset, termsId, contracts)
      if (now.problem) throw new ProblemError(now.problem)
      if (now.value.defaultMintingFee !== amount || now.value.commercialRevShare !== share)
        throw new ProblemError(priceChanged)
    },
    encode: (receiver, { amount, share }) =>
      encodeLicense({ contracts, ipId, termsId, receiver, fee: amount, share }),
    seek: (account) => seekPurchase({ contracts, account, ipId, termsId }),
  }

  // An offer can be withdrawn just after it was taken up, and then the buyer must still hear the end.
  const hasPanel = deal || order.outcome || isUnderWay(order)
  const holder = order.attempt?.account ?? order.account
  return (
    <OrderLayout
      title="Get a license"
      lead="It comes as a token in your wallet, with a certificate that you can print."
      ipId={ipId}
      panel={
        hasPanel && (
          <PaymentPanel
            {...{ order, purchase, deal }}
            kind="license"
            backTo={assetPath(chainId, ipId)}
            done={({ value, hash }) => (
              <OrderDone title="The license is yours." hash={hash}>
                <Link href={certificatePath(chainId, value)} className={buttonClass({ tone: 'primary' })}>
                  See the certificate
                </Link>
                {holder && (
                  <Link href={`${portfolioPath(chainId, holder)}?view=licenses`} className={buttonClass()}>
                    Your licenses
                  </Link>
                )}
              </OrderDone>
            )}
          />
        )
      }
    >
      {problem ? (
        <ProblemNote problem={problem} />
      ) : (
        <>
          {!order.outcome && <HeldNote asset={asset} termsId={termsId} />}
          <LicenseSummary terms={terms} contracts={contracts} reader="licensee" clausesOpen />
          <Facts>
            <Fact name="Price">
              {terms.defaultMintingFee > 0n ? `${formatExact(terms.defaultMintingFee)} WIP, once` : 'Free'}
            </Fact>
            {terms.derivativesAllowed && (
              <Fact name="To remix">
                You do not need this token.{' '}
                <Link href={`/register?parent=${ipId}`} className="link">
                  Register your remix
                </Link>
                , and it takes its own license{terms.defaultMintingFee > 0n && ', for the same price'}.
              </Fact>
            )}
          </Facts>
        </>
      )}
    </OrderLayout>
  )
}

export function LicensePage({
  params,
}: {
  params: { chainId: string; address: string; termsId: string }
}): ReactNode {
  const { network } = useSite()
  const [ipId, termsId] = [parseAddress(params.address), parseNumber(params.termsId)]
  const { value, problem } = checkLink(
    params.chainId,
    ipId && termsId ? { ipId, termsId } : undefined,
    network,
  )
  if (problem) return <ProblemPage problem={problem} />
  const path = licensePath(network.id, value.ipId, value.termsId)
  return (
    <AssetGate key={path} ipId={value.ipId}>
      {(asset) => (
        <OrderGate kind="license" path={path}>
          {(order) => <Review asset={asset} termsId={value.termsId} order={order} />}
        </OrderGate>
      )}
    </AssetGate>
  )
}
