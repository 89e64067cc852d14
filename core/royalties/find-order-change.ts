import { TransactionReceiptNotFoundError } from 'viem'
import { getTransactionReceipt } from 'viem/actions'
import type { Site } from '#core/site/site.ts'
import { isFinal } from '#core/transactions/watch-reorgs.ts'
import type { Order } from './order.ts'

/** For `watchReorgs`: an order whose transaction is gone is open again. */
export async function findOrderChange(
  { client }: Site,
  { outcome }: Order,
): Promise<Partial<Order> | undefined> {
  // Many nodes forget old transactions, which must not look like a reorganization.
  if (!outcome?.hash || isFinal(outcome.at)) return undefined
  const receipt = await getTransactionReceipt(client, { hash: outcome.hash }).catch((error) => {
    if (!(error instanceof TransactionReceiptNotFoundError)) throw error
  })
  return receipt?.status === 'success' ? undefined : { outcome: undefined }
}
