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
])

export const licenseTemplateAbi = parseAbi([
  termsStruct,
  'function getLicenseTerms(uint256 licenseTermsId) view returns (PILTerms terms)',
])

export const licenseTokenAbi = parseAbi([
  'function getTotalTokensByLicensor(address licensorIpId) view returns (uint256)',
])
