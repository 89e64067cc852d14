import type { Address } from 'viem'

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
