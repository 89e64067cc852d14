import { type Address, type Hex, zeroAddress } from 'viem'

/** Story's `PILTerms`, field for field. */
export type Terms = {
  transferable: boolean
  royaltyPolicy: Address
  defaultMintingFee: bigint
  expiration: bigint
  commercialUse: boolean
  commercialAttribution: boolean
  commercializerChecker: Address
  commercializerCheckerData: Hex
  /** Percent times 1,000,000. */
  commercialRevShare: number
  commercialRevCeiling: bigint
  derivativesAllowed: boolean
  derivativesAttribution: boolean
  derivativesApproval: boolean
  derivativesReciprocal: boolean
  derivativeRevCeiling: bigint
  currency: Address
  uri: string
}

/** The four outcomes of the wizard. `fee` is in wei; `share` is percent times 1,000,000. */
export type License =
  | { kind: 'reserved' }
  | { kind: 'social-remix' }
  | { kind: 'commercial-use'; fee: bigint }
  | { kind: 'commercial-remix'; fee: bigint; share: number }

export type TermsContracts = { RoyaltyPolicyLAP: Address; WIP: Address }

const document = (commit: string, file: string): string =>
  `https://github.com/piplabs/pil-document/blob/${commit}/off-chain-terms/${file}.json`

export const termsDocuments: Record<License['kind'], string> = {
  reserved: document('ad67bb632a310d2557f8abcccd428e4c9c798db1', 'Default'),
  'social-remix': document('998c13e6ee1d04eb817aefd1fe16dfe8be3cd7a2', 'NCSR'),
  'commercial-use': document('9a1f803fcf8101a8a78f1dcc929e6014e144ab56', 'CommercialUse'),
  'commercial-remix': document('ad67bb632a310d2557f8abcccd428e4c9c798db1', 'CommercialRemix'),
}

export function toTerms(license: License, contracts: TermsContracts): Terms {
  const commercial = 'fee' in license
  const derivatives = license.kind === 'social-remix' || license.kind === 'commercial-remix'
  return {
    transferable: true,
    royaltyPolicy: commercial ? contracts.RoyaltyPolicyLAP : zeroAddress,
    defaultMintingFee: commercial ? license.fee : 0n,
    expiration: 0n,
    commercialUse: commercial,
    commercialAttribution: commercial,
    commercializerChecker: zeroAddress,
    // Story's SDK sends 20 zero bytes here, which makes different terms that cannot be combined with id 1.
    commercializerCheckerData: '0x',
    commercialRevShare: 'share' in license ? license.share : 0,
    commercialRevCeiling: 0n,
    derivativesAllowed: derivatives,
    derivativesAttribution: derivatives,
    derivativesApproval: false,
    derivativesReciprocal: derivatives,
    derivativeRevCeiling: 0n,
    currency: commercial ? contracts.WIP : zeroAddress,
    uri: termsDocuments[license.kind],
  }
}
