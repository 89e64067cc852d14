import type { ReactNode } from 'react'
import { isBusy } from '#core/base/run.ts'
import { isUnderWay, type Order } from '#core/royalties/order.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { Button } from '#web/components/ui/button.tsx'
import type { Runner } from '#web/hooks/use-run.ts'

/** Lets the user discard an order, but only if the network has not seen its transaction. */
export function DiscardOrder({ order, runner }: { order: Order; runner: Runner<string> }): ReactNode {
  if (!isUnderWay(order) || !order.attempt || isBusy(runner.state)) return null
  return (
    <p className="text-faint">
      If you no longer want this, reject any request that is still open in your wallet, and{' '}
      <Button tone="link" onClick={() => orderStore.remove(order.id)}>
        discard it
      </Button>
      .
    </p>
  )
}
