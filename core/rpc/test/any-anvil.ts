import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { openTarget } from '#contracts/test/target.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import type { Network } from '#core/rpc/network.ts'
import { createCreator } from '#core/work/test/creator.ts'

/** A fresh sandbox chain, or the anvil that the settings name, which may hold Story's own contracts. */
export async function openAnyAnvil() {
  const { chain, contracts } = await openTarget()
  const network: Network = {
    ...{ id: chain.id, name: chain.name, kind: 'sandbox', currency: chain.nativeCurrency },
    ...{ rpcUrl: chain.rpcUrls.default.http[0], contracts, startBlock: 0 },
  }
  async function newCreator() {
    const creator = createCreator(network, privateKeyToAccount(generatePrivateKey()))
    await fundWallet(creator.client, creator)
    return creator
  }
  return { network, contracts, newCreator }
}
