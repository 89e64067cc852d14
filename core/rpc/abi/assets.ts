import { parseAbi } from 'viem'

export const ipAssetRegistryAbi = parseAbi([
  'function ipId(uint256 chainId, address tokenContract, uint256 tokenId) view returns (address)',
  'function isRegistered(address id) view returns (bool)',
  'event IPRegistered(address ipId, uint256 indexed chainId, address indexed tokenContract, uint256 indexed tokenId, string name, string uri, uint256 registrationDate)',
])

export const ipAccountAbi = parseAbi([
  'function execute(address to, uint256 value, bytes data) payable returns (bytes result)',
  'function owner() view returns (address)',
  'function token() view returns (uint256 chainId, address tokenContract, uint256 tokenId)',
])

export const coreMetadataViewModuleAbi = parseAbi([
  'struct CoreMetadata { string nftTokenURI; bytes32 nftMetadataHash; string metadataURI; bytes32 metadataHash; uint256 registrationDate; address owner; }',
  'function getCoreMetadata(address ipId) view returns (CoreMetadata)',
])
