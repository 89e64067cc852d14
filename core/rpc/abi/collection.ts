import { parseAbi, zeroHash } from 'viem'

/** Story's SPGNFT. */
export const collectionAbi = parseAbi([
  'function baseURI() view returns (string)',
  'function getTokenIdByMetadataHash(bytes32 nftMetadataHash) view returns (uint256)',
  'function hasRole(bytes32 role, address account) view returns (bool)',
  'function mintFee() view returns (uint256)',
  'function publicMinting() view returns (bool)',
  'function totalSupply() view returns (uint256)',
  'event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender)',
  'event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)',
])

/** OpenZeppelin's DEFAULT_ADMIN_ROLE. */
export const adminRole = zeroHash
