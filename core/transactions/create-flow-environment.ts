import type { Address } from 'viem'
import type { Site } from '#core/site/site.ts'
import { canBundle, sendBundle, traceBundle } from './call-batches.ts'
import type { FlowEnvironment, Journal } from './flow.ts'
import { sendCall } from './send-call.ts'
import type { Wallet } from './signer.ts'
import { requireWallet } from './signer.ts'
import { simulateCall } from './simulate-call.ts'
import { traceTransaction } from './trace-transaction.ts'

export function createFlowEnvironment(site: Site, wallet: Wallet, journal: Journal): FlowEnvironment {
  const { client } = site
  const openWallet = (account: Address): ReturnType<typeof requireWallet> =>
    requireWallet({ site, wallet, account })
  return {
    journal,
    async trace({ account, hash, bundleId }) {
      if (!bundleId) return traceTransaction(client, { account, hash })
      const told = await openWallet(account).then(
        (walletClient) => traceBundle(walletClient, bundleId),
        () => undefined,
      )
      // A bundle's transaction may be a relayer's, whose nonce says nothing of this account.
      const { nonce: _, ...trace } = await traceTransaction(client, { account, hash: told?.hash })
      return { ...trace, bundle: told?.bundle }
    },
    canBundle: async (account) => canBundle(await openWallet(account)),
    async prepare(account, request) {
      if (Array.isArray(request)) {
        // The flow's checks have rehearsed these together, and the wallet finds the gas.
        const walletClient = await openWallet(account)
        return async ({ bundleId: id = '' }) => ({
          bundleId: await sendBundle(walletClient, { calls: request, id }),
        })
      }
      const { gas } = await simulateCall(client, { account, call: request })
      const walletClient = await openWallet(account)
      return async ({ nonce }) => ({
        hash: await sendCall(walletClient, { account, chain: client.chain, call: request, gas, nonce }),
      })
    },
    now: () => Date.now(),
    pause: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  }
}
