import type { Address } from 'viem'
import { sleep } from '#core/base/timeout.ts'
import type { Site } from '#core/site/site.ts'
import { canBatchCalls, lookUpCallBatch, sendCallBatch } from './call-batches.ts'
import type { FlowEnvironment, Journal } from './flow.ts'
import { lookUpTransaction } from './look-up-transaction.ts'
import { sendCall } from './send-call.ts'
import type { Wallet } from './signer.ts'
import { requireWallet } from './signer.ts'
import { simulateCall } from './simulate-call.ts'

export function createFlowEnvironment(site: Site, wallet: Wallet, journal: Journal): FlowEnvironment {
  const { client } = site
  const openWallet = (account: Address): ReturnType<typeof requireWallet> =>
    requireWallet({ site, wallet, account })
  return {
    journal,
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
