import type { Address, Chain, Client, Transport } from 'viem'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { createReader, fromRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import type { Asset } from './asset.ts'
import { getAssets } from './get-assets.ts'
import type { Token } from './wallet-logs/wallet-logs.ts'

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
