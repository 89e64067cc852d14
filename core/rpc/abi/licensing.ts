import { parseAbi } from 'viem'
import { licensingConfigStruct, termsStruct } from './structs.ts'

export const licenseRegistryAbi = parseAbi([
  licensingConfigStruct,
  'function getAttachedLicenseTerms(address ipId, uint256 index) view returns (address licenseTemplate, uint256 licenseTermsId)',
  'function getAttachedLicenseTermsCount(address ipId) view returns (uint256)',
  'function getLicensingConfig(address ipId, address licenseTemplate, uint256 licenseTermsId) view returns (LicensingConfig)',
  'function getDerivativeIp(address parentIpId, uint256 index) view returns (address childIpId)',
  'function getDerivativeIpCount(address parentIpId) view returns (uint256)',
  'function getExpireTime(address ipId) view returns (uint256)',
  'function getParentIp(address childIpId, uint256 index) view returns (address parentIpId)',
  'function getParentIpCount(address childIpId) view returns (uint256)',
  'function getParentLicenseTerms(address childIpId, address parentIpId) view returns (address licenseTemplate, uint256 licenseTermsId)',
  'function isExpiredNow(address ipId) view returns (bool)',
])

export const licenseTemplateAbi = parseAbi([
  termsStruct,
  'function getLicenseTerms(uint256 licenseTermsId) view returns (PILTerms terms)',
])

export const licensingModuleAbi = parseAbi([
  'function mintLicenseTokens(address licensorIpId, address licenseTemplate, uint256 licenseTermsId, uint256 amount, address receiver, bytes royaltyContext, uint256 maxMintingFee, uint32 maxRevenueShare) returns (uint256 startLicenseTokenId)',
  'event LicenseTokensMinted(address indexed caller, address indexed licensorIpId, address licenseTemplate, uint256 indexed licenseTermsId, uint256 amount, address receiver, uint256 startLicenseTokenId)',
])

export const licenseTokenAbi = parseAbi([
  'struct LicenseTokenMetadata { address licensorIpId; address licenseTemplate; uint256 licenseTermsId; bool transferable; uint32 commercialRevShare; }',
  'function balanceOf(address owner) view returns (uint256)',
  'function getLicenseTokenMetadata(uint256 tokenId) view returns (LicenseTokenMetadata)',
  'function isLicenseTokenRevoked(uint256 tokenId) view returns (bool)',
  'function ownerOf(uint256 tokenId) view returns (address)',
  'function tokenOfOwnerByIndex(address owner, uint256 index) view returns (uint256)',
  'event LicenseTokenMinted(address indexed minter, address indexed receiver, uint256 indexed tokenId)',
  'function getTotalTokensByLicensor(address licensorIpId) view returns (uint256)',
])
