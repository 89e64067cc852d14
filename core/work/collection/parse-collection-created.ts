import { type Address, parseEventLogs, type TransactionReceipt } from 'viem'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { filterLogs } from '#core/rpc/search-logs.ts'

/** The collection that a transaction made. */
export function parseCollectionCreated(
  receipt: Pick<TransactionReceipt, 'logs'>,
  { contracts }: { contracts: Contracts },
): Address {
  const [event] = parseEventLogs({
    abi: registrationWorkflowsAbi,
    eventName: 'CollectionCreated',
    logs: filterLogs(receipt.logs, contracts.RegistrationWorkflows),
  })
  if (!event) throw chainError('not-recorded')
  return event.args.spgNftContract
}
