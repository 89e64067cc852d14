import { skipToken, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { type Hash, TransactionReceiptNotFoundError } from 'viem'
import { getTransactionReceipt } from 'viem/actions'
import type { Order, OrderFlow, OrderHandle } from '#core/royalties/order.ts'
import type { Site } from '#core/site/site.ts'
import { type RunOptions, runFlow } from '#core/transactions/run-flow.ts'
import { orderStore, toOrderHandle } from '#web/adapters/drafts/order-store.ts'
import { useFlow } from './use-flow.ts'
import { useSite } from './use-site.ts'

/** A block this old is not undone. */
const settledMs = 60 * 60_000

async function isMined({ client }: Site, hash: Hash): Promise<boolean> {
  return getTransactionReceipt(client, { hash }).then(
    ({ status }) => status === 'success',
    (error) => !(error instanceof TransactionReceiptNotFoundError),
  )
}

/** Runs an order's flow. One whose block is undone while its page is open is taken up again. */
export function useOrder<Step extends string>(
  order: Order,
  createFlow: (order: OrderHandle) => OrderFlow<Step>,
): ReturnType<typeof useFlow<Step, Order>> & { leave(): void } {
  const site = useSite()
  const queries = useQueryClient()
  const { hash, at = '' } = order.outcome ?? {}
  const getAge = (): number => Date.now() - Date.parse(at)

  async function settle(hash: Hash): Promise<null> {
    // One node that lags behind another is not a reorganization.
    const again = (): Promise<boolean> =>
      new Promise((resolve) => setTimeout(resolve, 1500)).then(() => isMined(site, hash))
    if (!(await isMined(site, hash)) && !(await again())) await orderStore.save(order, { outcome: undefined })
    return null
  }
  useQuery({
    queryKey: ['order-settlement', order.id, at],
    queryFn: hash && getAge() < settledMs ? () => settle(hash) : skipToken,
    refetchInterval: () => getAge() < settledMs && Math.max(getAge() / 10, 2000),
    gcTime: 0,
  })

  const { runner, agree } = useFlow({
    store: orderStore,
    draft: order,
    isDone: ({ outcome }) => outcome !== undefined,
    async perform(current, course: RunOptions<Step | 'fields'>) {
      try {
        const { value, hash } = await runFlow(createFlow(toOrderHandle(current)), course)
        await orderStore.save(order, { outcome: { value: `${value}`, hash, at: new Date().toISOString() } })
      } finally {
        // Money has moved, or a price was found to have.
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
    /** A request that may be out keeps its consent, so that it is watched again on return. */
    leave() {
      runner.cancel()
      if (order.consent && !order.attempt) void orderStore.save(order, { consent: undefined })
    },
  }
}
