import type { Address, Chain, Client, Transport } from 'viem'
import type { Asset } from '#domain/asset.ts'
import type { Token } from '#domain/portfolio/sightings.ts'
import type { Contracts } from '#worker/api.ts'
import { ipAssetRegistryAbi } from './abi/assets.ts'
import { createReader, fromRegistry } from './create-reader.ts'
import { getAssets } from './get-assets.ts'

/** A registered token. It has no `asset` when its record cannot be read. */
export type TokenRecord = { ipId: Address; asset?: Asset }

/** The work behind each token, in order, or undefined where a token is not registered. */
export async function getTokenRecords(
  client: Client<Transport, Chain>,
  { contracts, tokens }: { contracts: Contracts; tokens: readonly Token[] },
): Promise<(TokenRecord | undefined)[]> {
  const read = createReader(client, { contracts })
  const registry = { address: contracts.IPAssetRegistry, abi: ipAssetRegistryAbi } as const
  const chainId = BigInt(client.chain.id)
  const ipIds = await Promise.all(
    tokens.map(({ collection, tokenId }) =>
      fromRegistry(read({ ...registry, functionName: 'ipId', args: [chainId, collection, tokenId] })),
    ),
  )
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds })
  const records = new Map<Address, TokenRecord>([
    ...assets.map((asset) => [asset.ipId, { ipId: asset.ipId, asset }] as const),
    ...unreadable.map((ipId) => [ipId, { ipId }] as const),
  ])
  return ipIds.map((ipId) => records.get(ipId))
}
