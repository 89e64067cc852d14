import { createClient, http, type LocalAccount } from 'viem'
import type { Site } from '#core/site/site.ts'
import type { Wallet } from '#core/transactions/signer.ts'

/** A wallet that holds one key, and signs without asking. */
export function createKeyWallet({ client, network }: Site, account: LocalAccount): Wallet {
  const wallet = createClient({ account, chain: client.chain, transport: http(network.rpcUrl) })
  return {
    getAddress: async () => account.address,
    getState: async () => ({ account: account.address, chainId: network.id }),
    getClient: async () => wallet,
  }
}
