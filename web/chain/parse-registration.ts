import { type Address, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem'
import type { Contracts } from '#worker/api.ts'
import { ipAssetRegistryAbi } from './abi/assets.ts'
import { chainError } from './problems.ts'

/** The work that a transaction registered in `collection`. Only the registry's own IPRegistered event counts. */
export function parseRegistration(
  receipt: Pick<TransactionReceipt, 'logs'>,
  { contracts, collection }: { contracts: Contracts; collection: Address },
): { ipId: Address; tokenId: bigint } {
  const [event] = parseEventLogs({
    abi: ipAssetRegistryAbi,
    eventName: 'IPRegistered',
    args: { tokenContract: collection },
    logs: receipt.logs.filter((log) => isAddressEqual(log.address, contracts.IPAssetRegistry)),
  })
  if (!event) throw chainError('not-recorded')
  return { ipId: event.args.ipId, tokenId: event.args.tokenId }
}
