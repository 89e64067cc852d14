import { type Address, type Client, zeroHash } from 'viem'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import { createReader, optional } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** `isKept`: the account runs it and the public cannot mint. A forgery can answer so, too. */
export type CollectionState = { collection: Address; isKept: boolean; supply: number }

const adminRole = zeroHash

/** What each address says of itself, if it is a collection. Anything else is not kept and has no supply. */
export function getCollections(
  client: Client,
  { contracts, account, collections }: { contracts: Contracts; account: Address; collections: Address[] },
): Promise<CollectionState[]> {
  const read = createReader(client, { contracts })
  return Promise.all(
    collections.map(async (collection) => {
      const nft = { address: collection, abi: collectionAbi } as const
      const [isAdmin, isPublic, supply = 0n] = await Promise.all([
        optional(read({ ...nft, functionName: 'hasRole', args: [adminRole, account] })),
        optional(read({ ...nft, functionName: 'publicMinting' })),
        optional(read({ ...nft, functionName: 'totalSupply' })),
      ])
      return { collection, isKept: isAdmin === true && isPublic === false, supply: Number(supply) }
    }),
  )
}
