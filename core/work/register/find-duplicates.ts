import type { Address, Client, Hex } from 'viem'
import { getChainId } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import { optional, readRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'

export type MetadataKey = { collection: Address; nftMetadataHash: Hex }

/** The work that each collection holds with the same NFT metadata. A collection that is not there holds nothing. */
export function findDuplicates(
  client: Client,
  { contracts, keys }: { contracts: Contracts; keys: MetadataKey[] },
): Promise<(Address | undefined)[]> {
  const registry = { address: contracts.IPAssetRegistry, abi: ipAssetRegistryAbi } as const
  return readRegistry(client, { contracts }, (read) =>
    Promise.all(
      keys.map(async ({ collection, nftMetadataHash }) => {
        const nft = { address: collection, abi: collectionAbi } as const
        const tokenId = await optional(
          read({ ...nft, functionName: 'getTokenIdByMetadataHash', args: [nftMetadataHash] }),
        )
        if (!tokenId) return undefined
        const chainId = BigInt(client.chain?.id ?? (await getChainId(client)))
        return read({ ...registry, functionName: 'ipId', args: [chainId, collection, tokenId] })
      }),
    ),
  )
}
