import { type Client, getAbiItem, type Hash, numberToHex, pad } from 'viem'
import { getBlockNumber } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { findBlocksAt } from '#core/rpc/find-blocks-at.ts'
import type { Network } from '#core/rpc/network.ts'
import { searchLogs } from '#core/rpc/search-logs.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Asset } from '#core/work/asset.ts'
import { proofError } from './problems.ts'

/** The transaction that registered a work. The registry keeps only its date, which leads to the block. */
export function findRegistration(
  client: Client,
  { network, asset }: { network: Network; asset: Asset },
): Promise<{ hash: Hash; block: number }> {
  return withChainErrors(async () => {
    const head = Number(await getBlockNumber(client, { cacheTime: 0 }))
    const [from, to] = await findBlocksAt(client, {
      time: asset.registeredAt,
      within: [Math.min(network.startBlock, head), head],
    })
    const query = {
      address: network.contracts.IPAssetRegistry,
      event: getAbiItem({ abi: ipAssetRegistryAbi, name: 'IPRegistered' }),
      topics: [null, pad(asset.collection.toLowerCase() as Hash), numberToHex(asset.tokenId, { size: 32 })],
    }
    const { found } = await searchLogs(client, { from, to, query: { ...query, pick: ([log]) => log } })
    if (!found?.transactionHash) throw proofError('registration-not-found')
    return { hash: found.transactionHash, block: Number(found.blockNumber) }
  })
}
