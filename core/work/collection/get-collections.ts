import type { Address, Client } from 'viem'
import { adminRole, collectionAbi } from '#core/rpc/abi/collection.ts'
import { createReader, optional, type Reader } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'

/** `isControlled`: the account is its admin and the public cannot mint. A fake collection can claim this too. */
export type CollectionState = { collection: Address; isControlled: boolean; supply: number }

/** An address that is not a collection is not controlled and has no supply. */
export async function readCollection(
  read: Reader,
  { collection, account }: { collection: Address; account: Address },
): Promise<CollectionState> {
  const nft = { address: collection, abi: collectionAbi } as const
  const [isAdmin, isPublic, supply = 0n] = await Promise.all([
    optional(read({ ...nft, functionName: 'hasRole', args: [adminRole, account] })),
    optional(read({ ...nft, functionName: 'publicMinting' })),
    optional(read({ ...nft, functionName: 'totalSupply' })),
  ])
  return { collection, isControlled: isAdmin === true && isPublic === false, supply: Number(supply) }
}

export function getCollections(
  client: Client,
  { contracts, account, collections }: { contracts: Contracts; account: Address; collections: Address[] },
): Promise<CollectionState[]> {
  const read = createReader(client, { contracts })
  return Promise.all(collections.map((collection) => readCollection(read, { collection, account })))
}
