import { type Client, getAbiItem, type Hash, type Log, numberToHex, pad } from 'viem'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { findBlocksAt, getHead } from '#core/rpc/blocks.ts'
import type { Network } from '#core/rpc/network.ts'
import { type LogQuery, searchLogs } from '#core/rpc/search-logs.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Asset } from './asset.ts'

/** The transaction that registered a work. The registry stores only the date, which leads to the block. */
export function findRegistrationTransaction(
  client: Client,
  { network, asset }: { network: Network; asset: Asset },
): Promise<{ hash: Hash; block: number } | undefined> {
  return withChainErrors(async () => {
    const head = await getHead(client)
    const within = [Math.min(network.startBlock, head), head] as const
    const [from, to] = await findBlocksAt(client, { time: asset.registeredAt, within })
    const query: LogQuery<Log> = {
      address: network.contracts.IPAssetRegistry,
      event: getAbiItem({ abi: ipAssetRegistryAbi, name: 'IPRegistered' }),
      topics: [null, pad(asset.collection.toLowerCase() as Hash), numberToHex(asset.tokenId, { size: 32 })],
      pick: ([log]) => log,
    }
    const { found } = await searchLogs(client, { from, to, query })
    return found?.transactionHash
      ? { hash: found.transactionHash, block: Number(found.blockNumber) }
      : undefined
  })
}
