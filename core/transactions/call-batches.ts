// Several calls in one prompt, all or nothing: EIP-5792.

import { BaseError, type Hash } from 'viem'
import { getCallsStatus, getCapabilities, sendCalls } from 'viem/actions'
import type { Call } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { WalletClient } from './signer.ts'

/** No such method; no such capability, chain, size or atomicity; or its user will not upgrade their account for it. */
const refusals: unknown[] = [4200, -32601, 5700, 5710, 5740, 5750, 5760]

export async function canBatchCalls(wallet: WalletClient): Promise<boolean> {
  const all = await getCapabilities(wallet).catch(() => undefined)
  // Chain 0 stands for every chain.
  const status = (all?.[wallet.chain.id]?.atomic ?? all?.[0]?.atomic)?.status
  return status === 'supported' || status === 'ready'
}

/** Gives the id by which the wallet knows the batch, which should be the one that it was given. */
export function sendCallBatch(
  wallet: WalletClient,
  { calls, id }: { calls: Call[]; id: string },
): Promise<string> {
  return withChainErrors(async () => {
    try {
      return (await sendCalls(wallet, { calls, id, forceAtomic: true })).id
    } catch (error) {
      const isRefused =
        error instanceof BaseError && error.walk((cause) => refusals.includes(Object(cause).code))
      throw isRefused ? chainError('bundle-refused', error) : error
    }
  })
}

/** What the wallet knows of a batch. Nothing, if it has never seen it or cannot say. */
export async function lookUpCallBatch(
  wallet: WalletClient,
  id: string,
): Promise<{ bundle?: 'sent' | 'failed'; hash?: Hash }> {
  const answer = await getCallsStatus(wallet, { id }).catch(() => undefined)
  if (!answer?.status) return {}
  return answer.status === 'failure'
    ? { bundle: 'failed' }
    : { bundle: 'sent', hash: answer.receipts?.at(-1)?.transactionHash }
}
