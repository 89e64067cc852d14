import { parseAbi } from 'viem'
import { licensingConfigStruct, termsStruct } from './structs.ts'

export const registrationWorkflowsAbi = parseAbi([
  'struct InitParams { string name; string symbol; string baseURI; string contractURI; uint32 maxSupply; uint256 mintFee; address mintFeeToken; address mintFeeRecipient; address owner; bool mintOpen; bool isPublicMinting; }',
  'function createCollection(InitParams spgNftInitParams) returns (address spgNftContract)',
  'event CollectionCreated(address indexed spgNftContract)',
])

export const licenseAttachmentWorkflowsAbi = parseAbi([
  termsStruct,
  licensingConfigStruct,
  'struct IPMetadata { string ipMetadataURI; bytes32 ipMetadataHash; string nftMetadataURI; bytes32 nftMetadataHash; }',
  'struct LicenseTermsData { PILTerms terms; LicensingConfig licensingConfig; }',
  'function mintAndRegisterIpAndAttachPILTerms(address spgNftContract, address recipient, IPMetadata ipMetadata, LicenseTermsData[] licenseTermsData, bool allowDuplicates) returns (address ipId, uint256 tokenId, uint256[] licenseTermsIds)',
])
