import {
  type Address,
  type Client,
  getAddress,
  type Hash,
  isAddressEqual,
  parseEventLogs,
  TransactionReceiptNotFoundError,
  zeroAddress,
} from 'viem'
import { getBlockReceipts, getTransactionReceipt } from 'viem/actions'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { filterLogs } from '#core/rpc/search-logs.ts'
import type { Token } from './wallet-logs.ts'

/** What one transaction did, and whether the wallet in question did it. */
export type TransactionMints = { isByAccount: boolean; minted: Token[]; registered: Token[] }

/** Undefined if the chain has no such transaction. */
export async function getMintsInTransaction(
  client: Client,
  { contracts, account, hash, block }: { contracts: Contracts; account: Address; hash: Hash; block?: number },
): Promise<TransactionMints | undefined> {
  const receipt = await getTransactionReceipt(client, { hash }).catch(async (error) => {
    if (!(error instanceof TransactionReceiptNotFoundError)) throw error
    if (block === undefined) return undefined
    // Many nodes forget old transactions by hash, and still have them by block.
    const receipts = await getBlockReceipts(client, { blockNumber: BigInt(block) })
    return receipts.find(({ transactionHash }) => transactionHash === hash)
  })
  if (!receipt) return undefined

  const { from, to, logs } = receipt
  const mints = parseEventLogs({
    abi: collectionAbi,
    eventName: 'Transfer',
    args: { from: zeroAddress },
    logs,
  })
  const registrations = parseEventLogs({
    abi: ipAssetRegistryAbi,
    eventName: 'IPRegistered',
    logs: filterLogs(logs, contracts.IPAssetRegistry),
  })
  return {
    // A smart account acts in a transaction that is sent to it.
    isByAccount: [from, to].some((party) => party && isAddressEqual(party, account)),
    minted: mints.map(({ address, args }) => ({ collection: getAddress(address), tokenId: args.tokenId })),
    registered: registrations.map(({ args }) => ({ collection: args.tokenContract, tokenId: args.tokenId })),
  }
}
