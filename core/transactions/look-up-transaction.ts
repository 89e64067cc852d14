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
import type { TransactionLookup } from './attempt.ts'

function ignoreNotFound(error: unknown): undefined {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError)
    return undefined
  throw error
}

/** Reads an account's mined and pending nonces, and the transaction `hash` if it is known. */
export function lookUpTransaction(
  client: Client,
  { account: address, hash }: { account: Address; hash?: Hash },
): Promise<TransactionLookup<TransactionReceipt>> {
  return withChainErrors(async () => {
    // In this order, a transaction that is mined between two requests counts as pending and never as absent.
    const minedCount = await getTransactionCount(client, { address })
    const [pendingCount, transaction, receipt] = await Promise.all([
      getTransactionCount(client, { address, blockTag: 'pending' }),
      hash && getTransaction(client, { hash }).catch(ignoreNotFound),
      hash && getTransactionReceipt(client, { hash }).catch(ignoreNotFound),
    ])
    return { minedCount, pendingCount, nonce: transaction?.nonce, receipt }
  })
}
