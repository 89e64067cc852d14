import {
  type Address,
  type Client,
  type Hash,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem'
import { getTransaction, getTransactionCount, getTransactionReceipt } from 'viem/actions'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Trace } from './attempt.ts'

function unlessMissing(error: unknown): undefined {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError)
    return undefined
  throw error
}

/** One look at an account's transactions, and at `hash` among them if it is known. */
export function traceTransaction(
  client: Client,
  { account: address, hash }: { account: Address; hash?: Hash },
): Promise<Trace<TransactionReceipt>> {
  return withChainErrors(async () => {
    // In this order, a transaction that is mined between two requests counts as pending and never as absent.
    const minedCount = await getTransactionCount(client, { address })
    const [pendingCount, transaction, receipt] = await Promise.all([
      getTransactionCount(client, { address, blockTag: 'pending' }),
      hash && getTransaction(client, { hash }).catch(unlessMissing),
      hash && getTransactionReceipt(client, { hash }).catch(unlessMissing),
    ])
    return { minedCount, pendingCount, nonce: transaction?.nonce, receipt }
  })
}
