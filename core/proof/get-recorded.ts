import type { Client } from 'viem'
import { getBlockReceipts, getTransactionReceipt } from 'viem/actions'
import type { Network } from '#core/rpc/network.ts'
import type { Asset, MetadataPointers } from '#core/work/asset.ts'
import { findRegistration } from '#core/work/find-registration.ts'
import type { ProofContracts } from './format.ts'
import { proofError } from './problems.ts'
import { readReceipt } from './read-receipt.ts'

/** A work's metadata as its own transaction recorded it, whatever its owner has written since. */
export async function getRecorded(
  client: Client,
  { network, contracts, asset }: { network: Network; contracts: ProofContracts; asset: Asset },
): Promise<{ pointers?: MetadataPointers; block: number }> {
  const registration = await findRegistration(client, { network, asset })
  if (!registration) throw proofError('registration-not-found')
  const { hash, block } = registration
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
