import {
  type Address,
  type Client,
  type Hash,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem'
import { getTransaction, getTransactionCount, getTransactionReceipt } from 'viem/actions'
import type { Store } from '#core/base/store.ts'
import { sleep } from '#core/base/timeout.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import type { Attempt, TransactionLookup } from './attempt.ts'
import { canBatchCalls, lookUpCallBatch, sendCallBatch } from './call-batches.ts'
import type { FlowEnvironment } from './flow.ts'
import { sendCall, simulateCall } from './send-call.ts'
import { requireWallet, type Wallet } from './signer.ts'

function ignoreNotFound(error: unknown): undefined {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError)
    return undefined
  throw error
}

/** Reads an account's mined and pending nonces, and the transaction `hash` if it is known. */
function lookUpTransaction(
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

/** The real chain, wallet and clock. The journal is the `attempt` of the record in `store`. */
export function createFlowEnvironment(
  site: Site,
  wallet: Wallet,
  store: Store<{ attempt?: Attempt }>,
): FlowEnvironment {
  const { client } = site
  const openWallet = (account: Address): ReturnType<typeof requireWallet> =>
    requireWallet({ site, wallet, account })
  return {
    journal: { read: () => store.read().attempt, write: (attempt) => store.save({ attempt }) },
    async lookUp({ account, hash, bundleId }) {
      if (!bundleId) return lookUpTransaction(client, { account, hash })
      const batch = await openWallet(account).then(
        (walletClient) => lookUpCallBatch(walletClient, bundleId),
        () => undefined,
      )
      // A call batch's transaction may be a relayer's, whose nonce says nothing of this account.
      const { nonce: _, ...lookup } = await lookUpTransaction(client, { account, hash: batch?.hash })
      return { ...lookup, bundle: batch?.bundle }
    },
    canBatchCalls: async (account) => canBatchCalls(await openWallet(account)),
    async prepare(account, request) {
      if (Array.isArray(request)) {
        // The flow's checks have simulated these together, and the wallet finds the gas.
        const walletClient = await openWallet(account)
        return async ({ bundleId: id = '' }) => ({
          bundleId: await sendCallBatch(walletClient, { calls: request, id }),
        })
      }
      const { gas } = await simulateCall(client, { account, call: request })
      const walletClient = await openWallet(account)
      return async ({ nonce }) => ({
        hash: await sendCall(walletClient, { account, chain: client.chain, call: request, gas, nonce }),
      })
    },
    now: () => Date.now(),
    pause: sleep,
  }
}
