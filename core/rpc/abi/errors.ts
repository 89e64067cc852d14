import { type Abi, parseAbi } from 'viem'
import type { RemixProblemCode } from '#core/rpc/remix-problems.ts'

// A workflow passes on the errors of the contracts that it calls, and its own ABI lists none of them.

export const duplicateErrorsAbi = parseAbi([
  'error SPGNFT__DuplicatedNFTMetadataHash(address spgNftContract, uint256 tokenId, bytes32 nftMetadataHash)',
])

export const mintErrorsAbi = parseAbi([
  'error SPGNFT__MaxSupplyReached()',
  'error SPGNFT__MintingClosed()',
  'error Workflow__CallerNotAuthorizedToMint()',
])

export const receiverErrorsAbi = parseAbi(['error ERC721InvalidReceiver(address receiver)'])

export const allowanceErrorsAbi = parseAbi(['error InsufficientAllowance()'])

export const balanceErrorsAbi = parseAbi(['error InsufficientBalance()'])

export const termsErrorsAbi = parseAbi([
  'error LicenseAttachmentWorkflows__NoLicenseTermsData()',
  'error PILicenseTemplate__CommercialDisabled_CantAddAttribution()',
  'error PILicenseTemplate__CommercialDisabled_CantAddCommercializers()',
  'error PILicenseTemplate__CommercialDisabled_CantAddDerivativeRevCeiling()',
  'error PILicenseTemplate__CommercialDisabled_CantAddRevCeiling()',
  'error PILicenseTemplate__CommercialDisabled_CantAddRevShare()',
  'error PILicenseTemplate__CommercialDisabled_CantAddRoyaltyPolicy()',
  'error PILicenseTemplate__CommercialEnabled_RoyaltyPolicyRequired()',
  'error PILicenseTemplate__CommercializerCheckerDoesNotSupportHook(address checker)',
  'error PILicenseTemplate__CurrencyTokenNotWhitelisted()',
  'error PILicenseTemplate__DerivativesDisabled_CantAddApproval()',
  'error PILicenseTemplate__DerivativesDisabled_CantAddAttribution()',
  'error PILicenseTemplate__DerivativesDisabled_CantAddDerivativeRevCeiling()',
  'error PILicenseTemplate__DerivativesDisabled_CantAddReciprocal()',
  'error PILicenseTemplate__MintingFeeRequiresRoyaltyPolicy()',
  'error PILicenseTemplate__RoyaltyPolicyNotWhitelisted()',
  'error PILicenseTemplate__RoyaltyPolicyRequiresCurrencyToken()',
])

/** The reverts of a remix, by the rule that each stands for. Those about disputes, groups and policies are Story's alone. */
export const remixErrorsAbis: [RemixProblemCode, Abi][] = [
  ['remix-fee-raised', parseAbi(['error LicensingModule__MintingFeeExceedMaxMintingFee(uint256, uint256)'])],
  [
    'remix-share-raised',
    parseAbi([
      'error LicensingModule__ExceedMaxRevenueShare(address, address, uint256, uint32, uint32)',
      'error LicenseToken__CommercialRevenueShareExceedMaxRevenueShare(uint32, uint32, address, address, uint256)',
    ]),
  ],
  ['remix-terms-disabled', parseAbi(['error LicensingModule__LicenseDisabled(address, address, uint256)'])],
  [
    'remix-expired',
    parseAbi(['error LicenseRegistry__ParentIpExpired(address)', 'error RoyaltyModule__IpExpired()']),
  ],
  ['remix-duplicate-parent', parseAbi(['error LicenseRegistry__DuplicateParentIp(address, address)'])],
  ['remix-too-many-parents', parseAbi(['error LicenseRegistry__TooManyParents(address, uint256, uint256)'])],
  [
    'remix-royalties-too-high',
    parseAbi(['error RoyaltyModule__AboveMaxPercent()', 'error RoyaltyPolicyLAP__AboveMaxPercent()']),
  ],
  [
    'remix-not-offered',
    parseAbi([
      'error LicenseRegistry__LicensorIpHasNoLicenseTerms(address, address, uint256)',
      'error LicenseRegistry__ParentIpHasNoLicenseTerms(address, uint256)',
      'error LicenseRegistry__ParentIpNotRegistered(address)',
      'error LicenseRegistry__ParentIpUnmatchedLicenseTemplate(address, address)',
    ]),
  ],
  ['remix-parents-clash', parseAbi(['error LicensingModule__RoyaltyPolicyMismatch(address, address)'])],
  ['remix-custom-license', parseAbi(['error RoyaltyModule__AboveMaxRts()'])],
  [
    'remix-disputed',
    parseAbi([
      'error LicenseRegistry__ParentIpTagged(address)',
      'error LicensingModule__DisputedIpId()',
      'error RoyaltyModule__IpIsTagged()',
    ]),
  ],
  [
    'remix-refused',
    parseAbi([
      'error LicenseRegistry__GroupMustBeSoleParent(address, address)',
      'error LicenseRegistry__ParentIpIsEmptyGroup(address)',
      'error LicenseRegistry__TooManyAncestors(address, uint256, uint256)',
      'error LicensingModule__LicenseNotCompatibleForDerivative(address)',
    ]),
  ],
]
