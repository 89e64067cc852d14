import { useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { Store } from '#core/base/store.ts'
import { findOrderChange } from '#core/royalties/find-order-change.ts'
import type { Order, OrderFlow } from '#core/royalties/order.ts'
import { type RunOptions, runFlow } from '#core/transactions/run-flow.ts'
import { watchReorgs } from '#core/transactions/watch-reorgs.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { type FlowControls, useFlow } from './use-flow.ts'
import { useReorgWatch } from './use-reorg-watch.ts'
import { useSite } from './use-site.ts'

/** Runs an order's flow. One whose block is undone while its page is open runs again. */
export function useOrder<Step extends string>(
  order: Order,
  createFlow: (order: Store<Order>) => OrderFlow<Step>,
): FlowControls<Step, Order['consent']> & { leave(): void } {
  const site = useSite()
  const queries = useQueryClient()
  const since = order.outcome?.at
  useReorgWatch(since, (signal) =>
    watchReorgs(orderStore.open(order), {
      since: since ?? '',
      signal,
      findChange: (now) => findOrderChange(site, now),
    }),
  )

  const { runner, agree } = useFlow({
    store: orderStore,
    draft: order,
    isDone: ({ outcome }) => outcome !== undefined,
    async perform(store, options: RunOptions<Step | 'fields'>) {
      try {
        const { value, hash } = await runFlow(createFlow(store), options)
        await store.save({ outcome: { value: `${value}`, hash, at: new Date().toISOString() } })
      } finally {
        // Money has moved, or a price has changed.
        for (const key of ['asset', 'balance', 'money']) void queries.invalidateQueries({ queryKey: [key] })
      }
    },
  })

  const { clear } = runner
  const isUndone = runner.state.status === 'done' && !order.outcome
  useEffect(() => void (isUndone && clear()), [isUndone, clear])

  return {
    runner,
    // An order with nothing typed has not been stored yet.
    agree: (consent) => orderStore.save(order, {}).then(() => agree(consent)),
    /** A request that may have been sent keeps its consent, so that it is watched again on return. */
    leave() {
      runner.cancel()
      if (order.consent && !order.attempt) void orderStore.save(order, { consent: undefined })
    },
  }
}
