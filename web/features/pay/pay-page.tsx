import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useRef, useState } from 'react'
import { getPayees } from '#core/royalties/divide-payment.ts'
import { findPaymentObstacle } from '#core/royalties/offer.ts'
import { isUnderWay, type Order } from '#core/royalties/order.ts'
import { parseAmount } from '#core/royalties/parse-amount.ts'
import { createRoyaltyPurchase } from '#core/royalties/pay-royalty.ts'
import { assetPath, parseLink } from '#core/site/links.ts'
import type { Asset } from '#core/work/asset.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { AssetGate } from '#web/components/asset-gate.tsx'
import { OrderDone } from '#web/components/orders/order-done.tsx'
import { OrderGate } from '#web/components/orders/order-gate.tsx'
import { Amount } from '#web/components/ui/amount.tsx'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { Pending } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { DivisionList } from './division-list.tsx'
import { OrderLayout } from './order-layout.tsx'
import { PaymentPanel } from './payment-panel.tsx'

const labels = {
  action: 'Pay',
  feeName: 'payment',
  firstCheck: 'The work can be paid',
  label: 'Pay the work',
  prompt: 'to make the payment',
  finality: 'A payment cannot be taken back, and gives you no license.',
}

function Review({ asset, order }: { asset: Asset; order: Order }): ReactNode {
  const site = useSite()
  const { client, network } = site
  const { contracts } = network
  const { ipId } = asset
  const query = useQuery({
    queryKey: ['money', 'payees', ipId],
    queryFn: () => getPayees(client, { contracts, ipId }),
  })
  const payees = query.data
  const obstacle = payees && findPaymentObstacle(asset, payees, network)
  const [isSubmitted, setSubmitted] = useState(false)
  const fields = useRef<HTMLFieldSetElement>(null)
  const { typed = '', outcome } = order
  const amount = parseAmount(typed)

  const purchase = createRoyaltyPurchase(site, asset)

  function askForAmount(): void {
    setSubmitted(true)
    fields.current?.querySelector('input')?.focus()
  }

  const isPayable = payees && !obstacle
  return (
    <OrderLayout
      title="Pay or tip"
      lead="Send a tip, or pay in what this work has earned elsewhere, so that the works it descends from get their royalties."
      ipId={ipId}
      panel={
        (isPayable || outcome || isUnderWay(order)) && (
          <PaymentPanel
            {...{ order, labels, purchase }}
            quote={amount.value ? { amount: amount.value, share: 0 } : undefined}
            onIncomplete={askForAmount}
            backTo={assetPath(network.id, ipId)}
            done={({ value, hash }) => (
              <OrderDone
                title={
                  <>
                    You paid <Amount wei={BigInt(value)} />.
                  </>
                }
                hash={hash}
              >
                <ButtonLink href={assetPath(network.id, ipId)} tone="primary">
                  Back to the work
                </ButtonLink>
              </OrderDone>
            )}
          />
        )
      }
    >
      {!payees && <Pending query={query}>Reading who is owed…</Pending>}
      {obstacle && <ProblemNote problem={obstacle} tone="notice" />}
      {isPayable && (
        <>
          <fieldset
            ref={fields}
            hidden={Boolean(outcome)}
            disabled={Boolean(order.consent)}
            className="min-w-0"
          >
            <TextField
              label="Amount"
              required
              unit="WIP"
              inputMode="decimal"
              hint={`One WIP is one ${network.currency.symbol}. Colophon wraps the coin for you.`}
              value={typed}
              onChange={(value) => orderStore.save(order, { typed: value })}
              problem={isSubmitted || !/^[0.,]*$/.test(typed) ? amount.problem : undefined}
            />
          </fieldset>
          <DivisionList ipId={ipId} payees={payees} amount={outcome ? BigInt(outcome.value) : amount.value} />
        </>
      )}
    </OrderLayout>
  )
}

export function PayPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { network } = useSite()
  const { value: ipId, problem } = parseLink(params, network)
  if (problem) return <ProblemPage problem={problem} />
  return (
    <AssetGate key={ipId} ipId={ipId}>
      {(asset) => (
        <OrderGate kind="payment" path={`${assetPath(network.id, ipId)}/pay`}>
          {(order) => <Review asset={asset} order={order} />}
        </OrderGate>
      )}
    </AssetGate>
  )
}
