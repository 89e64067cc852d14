import { parseAbi } from 'viem'

/** Story's SPGNFT. */
export const collectionAbi = parseAbi([
  'function baseURI() view returns (string)',
  'function getTokenIdByMetadataHash(bytes32 nftMetadataHash) view returns (uint256)',
  'function hasRole(bytes32 role, address account) view returns (bool)',
  'function mintFee() view returns (uint256)',
  'function publicMinting() view returns (bool)',
])
