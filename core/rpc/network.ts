import type { Address, Chain, Hex } from 'viem'

/** Keyed by Story's contract names. */
export type Contracts = Record<
  | 'CoreMetadataViewModule'
  | 'DerivativeWorkflows'
  | 'IPAssetRegistry'
  | 'LicenseAttachmentWorkflows'
  | 'LicenseRegistry'
  | 'LicenseToken'
  | 'LicensingModule'
  | 'Multicall3'
  | 'PILicenseTemplate'
  | 'RegistrationWorkflows'
  | 'RoyaltyModule'
  | 'RoyaltyPolicyLAP'
  | 'RoyaltyTokenDistributionWorkflows'
  | 'RoyaltyWorkflows'
  | 'WIP',
  Address
>

export type Network = {
  id: number
  name: string
  kind: 'sandbox' | 'testnet' | 'mainnet'
  rpcUrl: string
  currency: { name: string; symbol: string; decimals: number }
  contracts: Contracts
  /** No registration is older than this block. */
  startBlock: number
  /** The origin of a Blockscout-style explorer. */
  explorerUrl?: string
  faucetUrl?: string
}

/** One transaction as plain data, so that what is simulated is what is signed. */
export type Call = { to: Address; data: Hex; value?: bigint }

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
