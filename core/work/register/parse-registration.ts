import { type Address, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'

type Receipt = Pick<TransactionReceipt, 'logs'>

/** The works that a transaction registered, with their NFT metadata's URI. Only the registry's own event counts. */
export function parseRegistrations(
  receipt: Receipt,
  { contracts, collection }: { contracts: Contracts; collection?: Address },
): { ipId: Address; tokenId: bigint; uri: string }[] {
  const events = parseEventLogs({
    abi: ipAssetRegistryAbi,
    eventName: 'IPRegistered',
    args: { tokenContract: collection },
    logs: receipt.logs.filter((log) => isAddressEqual(log.address, contracts.IPAssetRegistry)),
  })
  return events.map(({ args: { ipId, tokenId, uri } }) => ({ ipId, tokenId, uri }))
}

/** The work that a transaction registered in `collection`. */
export function parseRegistration(
  receipt: Receipt,
  place: { contracts: Contracts; collection: Address },
): { ipId: Address; tokenId: bigint } {
  const [work] = parseRegistrations(receipt, place)
  if (!work) throw chainError('not-recorded')
  return { ipId: work.ipId, tokenId: work.tokenId }
}
