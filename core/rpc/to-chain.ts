import type { Chain } from 'viem'
import type { Network } from './network.ts'

/** The network as viem, wagmi and wallets know it. */
export function toChain(network: Network): Chain {
  const { explorerUrl } = network
  return {
    id: network.id,
    name: network.name,
    nativeCurrency: network.currency,
    rpcUrls: { default: { http: [network.rpcUrl] } },
    contracts: { multicall3: { address: network.contracts.Multicall3 } },
    testnet: network.kind !== 'mainnet',
    ...(explorerUrl && {
      blockExplorers: { default: { name: `${network.name} explorer`, url: explorerUrl } },
    }),
  }
}
