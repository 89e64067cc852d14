import type { Config } from 'wagmi'
import { sendCall } from '#chain/send-call.ts'
import { simulateCall } from '#chain/simulate-call.ts'
import { traceTransaction } from '#chain/trace-transaction.ts'
import type { Site } from '../site.ts'
import { requireWallet } from '../wallet/signer.ts'
import type { Journal, World } from './flow.ts'

export function createWorld(site: Site, wagmi: Config, journal: Journal): World {
  const { client } = site
  return {
    journal,
    trace: (attempt) => traceTransaction(client, attempt),
    async prepare(account, call) {
      const { gas } = await simulateCall(client, { account, call })
      const wallet = await requireWallet({ site, wagmi, account })
      return (nonce) => sendCall(wallet, { account, chain: client.chain, call, gas, nonce })
    },
    now: () => Date.now(),
    pause: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  }
}
