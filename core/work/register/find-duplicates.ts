import type { Address, Client, Hex } from 'viem'
import { getChainId } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { readEach } from '#core/rpc/read-each.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'

export type Purpose = { collection: Address; nftMetadataHash: Hex }

/** Well within what a public RPC takes in one call. */
const readsAtOnce = 250

/** `findDuplicate` for many, in two requests for each 250. A collection that is not there holds nothing. */
export function findDuplicates(
  client: Client,
  { contracts, purposes }: { contracts: Contracts; purposes: Purpose[] },
): Promise<(Address | undefined)[]> {
  async function find(some: Purpose[]): Promise<(Address | undefined)[]> {
    const tokens = await readEach(client, {
      contracts,
      reads: some.map(
        ({ collection: address, nftMetadataHash }) =>
          ({
            address,
            abi: collectionAbi,
            functionName: 'getTokenIdByMetadataHash',
            args: [nftMetadataHash],
          }) as const,
      ),
    })
    const held = some.flatMap(({ collection }, index) => {
      const tokenId = tokens[index]?.result
      return tokenId ? { index, collection, tokenId } : []
    })
    if (held.length === 0) return some.map(() => undefined)

    const chainId = BigInt(client.chain?.id ?? (await getChainId(client)))
    const registry = {
      address: contracts.IPAssetRegistry,
      abi: ipAssetRegistryAbi,
      functionName: 'ipId',
    } as const
    const ids = await readEach(client, {
      contracts,
      reads: held.map(
        ({ collection, tokenId }) => ({ ...registry, args: [chainId, collection, tokenId] }) as const,
      ),
    })
    const byIndex = new Map(held.map(({ index }, at) => [index, ids[at]]))
    return some.map((_, index) => {
      const { error, result } = byIndex.get(index) ?? {}
      if (error) throw error
      return result as Address | undefined
    })
  }

  return withChainErrors(async () => {
    const found: (Address | undefined)[] = []
    for (let start = 0; start < purposes.length; start += readsAtOnce)
      found.push(...(await find(purposes.slice(start, start + readsAtOnce))))
    return found
  })
}
