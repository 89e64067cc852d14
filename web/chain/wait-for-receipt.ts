import type { Client, Hash, TransactionReceipt } from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { chainError } from './problems.ts'

/**
 * The receipt of a transaction that succeeded. If the wallet sped it up, this is the faster one's receipt, with
 * that one's hash. `timeout` is in milliseconds.
 */
export async function waitForReceipt(
  client: Client,
  { hash, timeout = 180_000 }: { hash: Hash; timeout?: number },
): Promise<TransactionReceipt> {
  let replaced = false
  const receipt = await waitForTransactionReceipt(client, {
    hash,
    timeout,
    // viem's default of 4 s is for Ethereum's slow blocks.
    pollingInterval: Math.min(client.pollingInterval, 500),
    // viem resolves with the replacement's receipt, which says "success" for a cancellation too.
    onReplaced: ({ reason }) => {
      replaced = reason !== 'repriced'
    },
  }).catch((error: unknown) => {
    // Whether time ran out or the RPC failed, the transaction may yet be mined.
    throw chainError('tx-unknown', error)
  })
  if (replaced) throw chainError('tx-replaced')
  if (receipt.status !== 'success') throw chainError('reverted')
  return receipt
}
