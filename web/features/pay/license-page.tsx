import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { Link } from 'wouter'
import { formatExact } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { createLicensePurchase } from '#core/royalties/buy-license.ts'
import { findOffer } from '#core/royalties/offer.ts'
import { isUnderWay, type Order } from '#core/royalties/order.ts'
import {
  assetPath,
  certificatePath,
  checkLink,
  licensePath,
  parseAddress,
  parseNumber,
  portfolioPath,
} from '#core/site/links.ts'
import type { Asset } from '#core/work/asset.ts'
import { AssetGate } from '#web/components/asset-gate.tsx'
import { OrderDone } from '#web/components/orders/order-done.tsx'
import { OrderGate } from '#web/components/orders/order-gate.tsx'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { licensesQuery } from '#web/hooks/licenses-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { OrderLayout } from './order-layout.tsx'
import { PaymentPanel } from './payment-panel.tsx'

type Props = { asset: Asset; termsId: bigint; order: Order }

const labels = {
  action: 'Get the license',
  feeName: 'license fee',
  firstCheck: 'The offer still stands',
  label: 'Receive the license',
  prompt: 'to get the license',
  finality: 'A license fee is not refunded. You pay no more than the price shown here.',
}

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
  const { id: chainId, contracts } = site.network
  const { ipId } = asset
  const { value: terms, problem } = findOffer(asset, termsId, contracts)
  const quote = terms && { amount: terms.defaultMintingFee, share: terms.commercialRevShare }

  const purchase = createLicensePurchase(site, asset, termsId)
  // An offer can be withdrawn just after it was accepted, and the buyer must still see the result.
  const hasPanel = quote || order.outcome || isUnderWay(order)
  const holder = order.attempt?.account ?? order.account
  return (
    <OrderLayout
      title="Get a license"
      lead="It comes as a token in your wallet, with a certificate that you can print."
      ipId={ipId}
      panel={
        hasPanel && (
          <PaymentPanel
            {...{ order, labels, purchase, quote }}
            backTo={assetPath(chainId, ipId)}
            done={({ value, hash }) => (
              <OrderDone title="The license is yours." hash={hash}>
                <ButtonLink href={certificatePath(chainId, value)} tone="primary">
                  See the certificate
                </ButtonLink>
                {holder && (
                  <ButtonLink href={`${portfolioPath(chainId, holder)}?view=licenses`}>
                    Your licenses
                  </ButtonLink>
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

type PageProps = { params: { chainId: string; address: string; termsId: string } }

export function LicensePage({ params }: PageProps): ReactNode {
  const { network } = useSite()
  const [ipId, termsId] = [parseAddress(params.address), parseNumber(params.termsId)]
  const license = ipId && termsId ? { ipId, termsId } : undefined
  const { value, problem } = checkLink(params.chainId, license, network)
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
