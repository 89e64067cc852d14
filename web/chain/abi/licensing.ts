import { parseAbi } from 'viem'
import { licensingConfigStruct, termsStruct } from './structs.ts'

export const licenseRegistryAbi = parseAbi([
  licensingConfigStruct,
  'function getAttachedLicenseTerms(address ipId, uint256 index) view returns (address licenseTemplate, uint256 licenseTermsId)',
  'function getAttachedLicenseTermsCount(address ipId) view returns (uint256)',
  'function getLicensingConfig(address ipId, address licenseTemplate, uint256 licenseTermsId) view returns (LicensingConfig)',
])

export const licenseTemplateAbi = parseAbi([
  termsStruct,
  'function getLicenseTerms(uint256 licenseTermsId) view returns (PILTerms terms)',
])
