import { type Address, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'

/** The collection that a transaction made. Any contract can emit a lookalike, so only the workflow's event counts. */
export function parseCollectionCreated(
  receipt: Pick<TransactionReceipt, 'logs'>,
  { contracts }: { contracts: Contracts },
): Address {
  const [event] = parseEventLogs({
    abi: registrationWorkflowsAbi,
    eventName: 'CollectionCreated',
    logs: receipt.logs.filter((log) => isAddressEqual(log.address, contracts.RegistrationWorkflows)),
  })
  if (!event) throw chainError('not-recorded')
  return event.args.spgNftContract
}
