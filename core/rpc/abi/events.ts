import { parseAbi } from 'viem'

// What a registration leaves in its receipt, besides `IPRegistered`.

export const metadataEventsAbi = parseAbi([
  'event MetadataURISet(address indexed ipId, string metadataURI, bytes32 metadataHash)',
  'event NFTTokenURISet(address indexed ipId, string nftTokenURI, bytes32 nftMetadataHash)',
])

export const licensingEventsAbi = parseAbi([
  'event DerivativeRegistered(address indexed caller, address indexed childIpId, uint256[] licenseTokenIds, address[] parentIpIds, uint256[] licenseTermsIds, address licenseTemplate)',
  'event LicenseTermsAttached(address indexed caller, address indexed ipId, address licenseTemplate, uint256 licenseTermsId)',
])

export const royaltyEventsAbi = parseAbi([
  'event LinkedToParents(address ipId, address[] parentIpIds, address[] licenseRoyaltyPolicies, uint32[] licensesPercent, bytes externalData)',
])
