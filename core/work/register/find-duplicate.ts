import type { Address, Client, Hex } from 'viem'
import { getChainId, readContract } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'

/** The id of the work that `collection` already holds with the same NFT metadata. */
export function findDuplicate(
  client: Client,
  parameters: { contracts: Contracts; collection: Address; nftMetadataHash: Hex },
): Promise<Address | undefined> {
  const { contracts, collection, nftMetadataHash } = parameters
  return withChainErrors(async () => {
    const tokenId = await readContract(client, {
      address: collection,
      abi: collectionAbi,
      functionName: 'getTokenIdByMetadataHash',
      args: [nftMetadataHash],
    })
    if (tokenId === 0n) return undefined
    return readContract(client, {
      address: contracts.IPAssetRegistry,
      abi: ipAssetRegistryAbi,
      functionName: 'ipId',
      args: [BigInt(client.chain?.id ?? (await getChainId(client))), collection, tokenId],
    })
  })
}
