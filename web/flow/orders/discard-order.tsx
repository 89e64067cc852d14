import type { ReactNode } from 'react'
import { isUnderWay, type Order } from '#domain/money/order.ts'
import { Button } from '#ui/button.tsx'
import { isBusy } from '../signing/run.ts'
import type { Runner } from '../signing/use-run.ts'
import { orderStore } from './order-store.ts'

/** The way out of an order whose request the network has not seen. While it can see one, there is none. */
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
