import type { Contracts, Network } from './network.ts'

/** The same on both of Story's chains. */
const contracts: Contracts = {
  CoreMetadataViewModule: '0xB3F88038A983CeA5753E11D144228Ebb5eACdE20',
  DerivativeWorkflows: '0x9e2d496f72C547C2C535B167e06ED8729B374a4f',
  IPAssetRegistry: '0x77319B4031e6eF1250907aa00018B8B1c67a244b',
  LicenseAttachmentWorkflows: '0xcC2E862bCee5B6036Db0de6E06Ae87e524a79fd8',
  LicenseRegistry: '0x529a750E02d8E2f15649c13D69a465286a780e24',
  LicenseToken: '0xFe3838BFb30B34170F00030B52eA4893d8aAC6bC',
  LicensingModule: '0x04fbd8a2e56dd85CFD5500A4A4DfA955B9f1dE6f',
  Multicall3: '0xcA11bde05977b3631167028862bE2a173976CA11',
  PILicenseTemplate: '0x2E896b0b2Fdb7457499B56AAaA4AE55BCB4Cd316',
  RegistrationWorkflows: '0xbe39E1C756e921BD25DF86e7AAa31106d1eb0424',
  RoyaltyModule: '0xD2f60c40fEbccf6311f8B47c4f2Ec6b040400086',
  RoyaltyPolicyLAP: '0xBe54FB168b3c982b7AaE60dB6CF75Bd8447b390E',
  RoyaltyTokenDistributionWorkflows: '0xa38f42B8d33809917f23997B8423054aAB97322C',
  RoyaltyWorkflows: '0x9515faE61E0c0447C6AC6dEe5628A2097aFE1890',
  WIP: '0x1514000000000000000000000000000000000000',
}

/** The blocks in which Story deployed are not known, and 0 can hide no registration. */
const startBlock = 0

/** Copied from `viem/chains`, which makes Node load 750 files at every start. A test keeps the two equal. */
export const networks: Record<'story' | 'story-aeneid', Network> = {
  story: {
    id: 1514,
    name: 'Data Network',
    kind: 'mainnet',
    rpcUrl: 'https://mainnet.datarpc.io',
    currency: { decimals: 18, name: 'DATA', symbol: 'DATA' },
    contracts,
    startBlock,
    explorerUrl: 'https://datanetscan.io',
  },
  'story-aeneid': {
    id: 1315,
    name: 'Data Network Aeneid',
    kind: 'testnet',
    rpcUrl: 'https://aeneid.datarpc.io',
    currency: { decimals: 18, name: 'DATA', symbol: 'DATA' },
    contracts,
    startBlock,
    explorerUrl: 'https://aeneid.datanetscan.io',
    faucetUrl: 'https://aeneid.faucet.datafdn.org',
  },
}
