import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatExact } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { type ClaimStep, createClaimFlow, getAgreedPlan } from '#core/royalties/create-claim-flow.ts'
import { type Earnings, fitsOnePrompt, planClaim, sumEarnings } from '#core/royalties/earnings.ts'
import { estimateClaimCost } from '#core/royalties/estimate-claim-cost.ts'
import { isUnderWay, type Order } from '#core/royalties/order.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { DiscardOrder } from '#web/components/orders/discard-order.tsx'
import { OrderDone } from '#web/components/orders/order-done.tsx'
import { Prompts } from '#web/components/signing/prompts.tsx'
import { SignPanel } from '#web/components/signing/sign-panel.tsx'
import { Amount } from '#web/components/ui/amount.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useCanBatchCalls } from '#web/hooks/use-can-batch-calls.ts'
import { useOrder } from '#web/hooks/use-order.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'

type Props = { account: Address; order: Order; earnings?: Earnings; onBack: () => void }

const notWorthIt: Problem = {
  code: 'claim-costs-more',
  what: 'The network fee is more than there is to claim.',
  why: 'You would end with less than you have now.',
  how: 'Earnings do not expire, so you can wait until there are more.',
}

export function ClaimPanel({ account, earnings, order, onBack }: Props): ReactNode {
  const site = useSite()
  const wallet = useWallet()
  const { contracts } = site.network
  const { symbol } = site.network.currency
  const canBatchCalls = useCanBatchCalls()
  const { runner, agree, leave } = useOrder<ClaimStep>(order, (current) =>
    createClaimFlow({ site, wallet, account }, current),
  )
  const { works = [], wrapped = 0n } = earnings ?? {}
  const kept = BigInt(order.kept ?? 0)
  const toUnwrap = wrapped > kept ? wrapped - kept : 0n
  const total = sumEarnings(works) + toUnwrap
  const plan = getAgreedPlan(order) ?? (order.attempt && order.plan) ?? planClaim(works, kept)
  const estimate = useQuery({
    queryKey: ['estimate', account, works],
    queryFn: () => estimateClaimCost(site.client, { contracts, account, works }),
  })

  const { outcome } = order
  if (outcome) {
    const amount = BigInt(outcome.value)
    const title =
      amount > 0n ? (
        <>
          <Amount wei={amount} unit={symbol} /> is in your wallet.
        </>
      ) : (
        'Nothing was left to claim.'
      )
    return (
      <OrderDone title={title} hash={outcome.hash}>
        <Button onClick={() => orderStore.remove(order.id)}>Done</Button>
      </OrderDone>
    )
  }
  if (sumEarnings(works) + wrapped === 0n && !isUnderWay(order)) return null

  const { state } = runner
  const at = 'step' in state ? state.step : undefined
  // A wallet can still refuse a call batch.
  const isStepwise = !canBatchCalls || !fitsOnePrompt(plan) || at === 'collect' || at === 'move'
  const steps = [
    {
      step: 'collect',
      times: plan.rounds.length,
      label: 'Collect from remixes and vaults',
      text: 'to collect your earnings',
    },
    {
      step: 'move',
      times: plan.owned.length,
      label: 'Move them to your wallet',
      text: 'to move them out of each work’s own account',
    },
    { step: 'unwrap', times: 1, label: `Turn WIP into ${symbol}`, text: `to turn WIP into ${symbol}` },
  ] as const
  const asOne = { step: 'unwrap', times: 1, label: `Claim, as ${symbol}`, text: 'to claim it all' } as const
  const shown = isStepwise ? steps.filter(({ step, times }) => times > 0 || step === at) : [asOne]

  async function start(): Promise<void> {
    if (!order.attempt) await orderStore.save(order, { plan, unwrapped: undefined })
    await agree(plan)
  }

  return (
    <SignPanel<ClaimStep>
      {...{ runner, estimate }}
      fee={0n}
      firstCheck="The earnings are still there"
      checks={[]}
      transactions={shown}
      action="Claim"
      isWaiting={total === 0n && !isUnderWay(order)}
      onStart={start}
      onBack={() => {
        leave()
        onBack()
      }}
    >
      {wrapped > 0n && !isUnderWay(order) && (
        <label className="flex items-start gap-2.5">
          <input
            type="checkbox"
            className="mt-0.5 size-5 shrink-0"
            checked={kept === 0n}
            onChange={(event) =>
              orderStore.save(order, { kept: event.target.checked ? undefined : `${wrapped}` })
            }
          />
          <span className="min-w-0">
            Also turn the {formatExact(kept || wrapped)} WIP already in this wallet into {symbol}
          </span>
        </label>
      )}
      <Prompts prompts={shown} />
      <DiscardOrder order={order} runner={runner} />
      {estimate.data && total > 0n && estimate.data.cost > (sumEarnings(works) || toUnwrap) && (
        <ProblemNote problem={notWorthIt} tone="notice" />
      )}
    </SignPanel>
  )
}
