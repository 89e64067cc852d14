import type { Address } from 'viem'
import type { Config } from 'wagmi'
import { canBundle, sendBundle, traceBundle } from '#chain/bundles.ts'
import { sendCall } from '#chain/send-call.ts'
import { simulateCall } from '#chain/simulate-call.ts'
import { traceTransaction } from '#chain/trace-transaction.ts'
import type { Site } from '../site.ts'
import { requireWallet } from '../wallet/signer.ts'
import type { Journal, World } from './flow.ts'

export function createWorld(site: Site, wagmi: Config, journal: Journal): World {
  const { client } = site
  const openWallet = (account: Address): ReturnType<typeof requireWallet> =>
    requireWallet({ site, wagmi, account })
  return {
    journal,
    async trace({ account, hash, bundleId }) {
      if (!bundleId) return traceTransaction(client, { account, hash })
      const told = await openWallet(account).then(
        (wallet) => traceBundle(wallet, bundleId),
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
        const wallet = await openWallet(account)
        return async ({ bundleId: id = '' }) => ({
          bundleId: await sendBundle(wallet, { calls: request, id }),
        })
      }
      const { gas } = await simulateCall(client, { account, call: request })
      const wallet = await openWallet(account)
      return async ({ nonce }) => ({
        hash: await sendCall(wallet, { account, chain: client.chain, call: request, gas, nonce }),
      })
    },
    now: () => Date.now(),
    pause: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  }
}
