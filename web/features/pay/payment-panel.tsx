import { skipToken, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { useLocation } from 'wouter'
import {
  createPaymentFlow,
  estimatePaymentCost,
  getAgreedQuote,
  type PayStep,
  type Purchase,
  type Quote,
} from '#core/royalties/create-payment-flow.ts'
import type { Order } from '#core/royalties/order.ts'
import { rewordRefusal } from '#core/royalties/problems.ts'
import { deadAddress } from '#core/transactions/price-gas.ts'
import { DiscardOrder } from '#web/components/orders/discard-order.tsx'
import { paymentRows } from '#web/components/signing/checklist.tsx'
import { listPaymentPrompts, Prompts } from '#web/components/signing/prompts.tsx'
import { SignPanel } from '#web/components/signing/sign-panel.tsx'
import { useCanBatchCalls } from '#web/hooks/use-can-batch-calls.ts'
import { useOrder } from '#web/hooks/use-order.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'

type Props = {
  order: Order
  labels: Record<'action' | 'feeName' | 'firstCheck' | 'label' | 'prompt' | 'finality', string>
  purchase: Purchase
  /** Absent while there is nothing to agree to. */
  quote?: Quote
  /** Called if the button is pressed with no quote. */
  onIncomplete?: () => void
  backTo: string
  done: (outcome: NonNullable<Order['outcome']>) => ReactNode
}

export function PaymentPanel(props: Props): ReactNode {
  const { order, labels, purchase, onIncomplete, backTo, done } = props
  const site = useSite()
  const wallet = useWallet()
  const [, navigate] = useLocation()
  const { address: account = deadAddress } = useConnection()
  const canBatchCalls = useCanBatchCalls()
  const { runner, agree, leave } = useOrder<PayStep>(order, (current) =>
    createPaymentFlow({ site, wallet, purchase }, current),
  )
  const quote = order.outcome ? undefined : (getAgreedQuote(order) ?? props.quote)
  const { amount = 0n } = quote ?? {}
  const payment = quote && { ...site.network, account, amount, call: purchase.encode(account, quote) }
  const estimate = useQuery({
    queryKey: ['estimate', order.path, account, quote],
    queryFn: payment ? () => estimatePaymentCost(site.client, payment) : skipToken,
  })
  if (order.outcome) return done(order.outcome)

  const { label, prompt, finality, ...named } = labels
  const state =
    'problem' in runner.state
      ? { ...runner.state, problem: rewordRefusal(runner.state.problem, purchase.explain) }
      : runner.state
  // A wallet can still refuse a call batch.
  const isStepwise = !canBatchCalls || paymentRows.some(({ step }) => 'step' in state && state.step === step)

  return (
    <SignPanel<PayStep>
      {...named}
      runner={{ ...runner, state }}
      estimate={estimate}
      fee={amount}
      checks={[{ step: 'dry-run', label: 'A free dry run succeeds' }]}
      transactions={[...(isStepwise && amount > 0n ? paymentRows : []), { step: 'pay', label }]}
      onStart={quote ? () => agree({ amount: `${amount}`, share: quote.share }) : () => onIncomplete?.()}
      onBack={() => {
        leave()
        navigate(backTo)
      }}
    >
      <Prompts prompts={[...(isStepwise ? listPaymentPrompts(amount) : []), { text: prompt }]} />
      <p className="text-faint">{finality}</p>
      <DiscardOrder order={order} runner={runner} />
    </SignPanel>
  )
}
