import type { Client, Hash, TransactionReceipt } from 'viem'
import { getTransactionReceipt, waitForTransactionReceipt } from 'viem/actions'
import { chainError } from '#core/rpc/problems.ts'

/**
 * The receipt of a transaction that succeeded. If the wallet sped it up, this is the faster one's receipt, with
 * that one's hash. `timeout` is in milliseconds.
 */
export async function waitForReceipt(
  client: Client,
  { hash, timeout = 180_000 }: { hash: Hash; timeout?: number },
): Promise<TransactionReceipt> {
  let replaced = false
  // viem's default of 4 s is for Ethereum's slow blocks.
  const pollingInterval = Math.min(client.pollingInterval, 500)
  const waiting = new AbortController()
  const { signal } = waiting
  const watched = waitForTransactionReceipt(client, {
    hash,
    timeout,
    pollingInterval,
    signal,
    // viem resolves with the replacement's receipt, which says "success" for a cancellation too.
    onReplaced: ({ reason }) => {
      replaced = reason !== 'repriced'
    },
  })
  const receipt = await Promise.race([watched, poll(client, { hash, interval: 4 * pollingInterval, signal })])
    .catch((error: unknown) => {
      // Whether time ran out or the RPC failed, the transaction may yet be mined.
      throw chainError('tx-unknown', error)
    })
    .finally(() => waiting.abort())
  if (replaced) throw chainError('tx-replaced')
  if (receipt.status !== 'success') throw chainError('reverted')
  return receipt
}

/**
 * viem looks again only when a new block comes. A node can announce a block just before it has the receipts, and on
 * a chain that makes blocks on demand there may be no next one.
 */
async function poll(
  client: Client,
  { hash, interval, signal }: { hash: Hash; interval: number; signal: AbortSignal },
): Promise<TransactionReceipt> {
  while (true) {
    await new Promise((resolve) => setTimeout(resolve, interval))
    signal.throwIfAborted()
    const receipt = await getTransactionReceipt(client, { hash }).catch(() => undefined)
    if (receipt) return receipt
  }
}
