import type { Client } from 'viem'
import { getBlockReceipts, getTransactionReceipt } from 'viem/actions'
import type { Network } from '#core/rpc/network.ts'
import type { Asset, MetadataPointers } from '#core/work/asset.ts'
import { findRegistration } from './find-registration.ts'
import type { ProofContracts } from './format.ts'
import { readReceipt } from './read-receipt.ts'

/** A work's metadata as its own transaction recorded it, whatever its owner has written since. */
export async function getRecorded(
  client: Client,
  { network, contracts, asset }: { network: Network; contracts: ProofContracts; asset: Asset },
): Promise<{ pointers?: MetadataPointers; block: number }> {
  const { hash, block } = await findRegistration(client, { network, asset })
  // Many nodes forget old transactions by hash, and still have them by block.
  const receipts = await getTransactionReceipt(client, { hash }).then(
    (receipt) => [receipt],
    () => getBlockReceipts(client, { blockNumber: BigInt(block) }),
  )
  return {
    pointers: readReceipt(
      receipts.flatMap(({ logs }) => logs),
      contracts,
    ).get(asset.ipId)?.pointers,
    block,
  }
}
