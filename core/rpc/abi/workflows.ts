import { parseAbi } from 'viem'
import { licensingConfigStruct, termsStruct } from './structs.ts'

const metadataStruct =
  'struct IPMetadata { string ipMetadataURI; bytes32 ipMetadataHash; string nftMetadataURI; bytes32 nftMetadataHash; }'

const termsDataStruct = 'struct LicenseTermsData { PILTerms terms; LicensingConfig licensingConfig; }'

const derivativeStruct =
  'struct MakeDerivative { address[] parentIpIds; address licenseTemplate; uint256[] licenseTermsIds; bytes royaltyContext; uint256 maxMintingFee; uint32 maxRts; uint32 maxRevenueShare; }'

export const registrationWorkflowsAbi = parseAbi([
  'struct InitParams { string name; string symbol; string baseURI; string contractURI; uint32 maxSupply; uint256 mintFee; address mintFeeToken; address mintFeeRecipient; address owner; bool mintOpen; bool isPublicMinting; }',
  'function createCollection(InitParams spgNftInitParams) returns (address spgNftContract)',
  'event CollectionCreated(address indexed spgNftContract)',
])

export const licenseAttachmentWorkflowsAbi = parseAbi([
  termsStruct,
  licensingConfigStruct,
  metadataStruct,
  termsDataStruct,
  'function mintAndRegisterIpAndAttachPILTerms(address spgNftContract, address recipient, IPMetadata ipMetadata, LicenseTermsData[] licenseTermsData, bool allowDuplicates) returns (address ipId, uint256 tokenId, uint256[] licenseTermsIds)',
])

export const derivativeWorkflowsAbi = parseAbi([
  metadataStruct,
  derivativeStruct,
  'function mintAndRegisterIpAndMakeDerivative(address spgNftContract, MakeDerivative derivData, IPMetadata ipMetadata, address recipient, bool allowDuplicates) returns (address ipId, uint256 tokenId)',
])

export const distributionWorkflowsAbi = parseAbi([
  termsStruct,
  licensingConfigStruct,
  metadataStruct,
  termsDataStruct,
  derivativeStruct,
  'struct RoyaltyShare { address recipient; uint32 percentage; }',
  'function mintAndRegisterIpAndAttachPILTermsAndDistributeRoyaltyTokens(address spgNftContract, address recipient, IPMetadata ipMetadata, LicenseTermsData[] licenseTermsData, RoyaltyShare[] royaltyShares, bool allowDuplicates) returns (address ipId, uint256 tokenId, uint256[] licenseTermsIds)',
  'function mintAndRegisterIpAndMakeDerivativeAndDistributeRoyaltyTokens(address spgNftContract, address recipient, IPMetadata ipMetadata, MakeDerivative derivData, RoyaltyShare[] royaltyShares, bool allowDuplicates) returns (address ipId, uint256 tokenId)',
])

export const multicallAbi = parseAbi(['function multicall(bytes[] data) returns (bytes[] results)'])

export const workflowAbi = parseAbi(['function CORE_METADATA_MODULE() view returns (address)'])

/** viem's ABI for Multicall3 leaves this one out. */
export const multicallWithValueAbi = parseAbi([
  'struct Call3Value { address target; bool allowFailure; uint256 value; bytes callData; }',
  'struct Result { bool success; bytes returnData; }',
  'function aggregate3Value(Call3Value[] calls) payable returns (Result[] returnData)',
])
