import { parseAbi } from 'viem'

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
