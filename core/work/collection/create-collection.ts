import { type Address, encodeFunctionData, parseEventLogs, type TransactionReceipt, zeroAddress } from 'viem'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { filterLogs } from '#core/rpc/search-logs.ts'

const maxUint32 = 2 ** 32 - 1

/** Makes a collection into which only `owner` can mint, for free. */
export function encodeCreateCollection(parameters: {
  contracts: Contracts
  owner: Address
  name: string
  symbol: string
}): Call {
  const { contracts, owner, name, symbol } = parameters
  const collection = {
    name,
    symbol,
    // A base would be put in front of every token's own URI.
    baseURI: '',
    contractURI: '',
    maxSupply: maxUint32,
    mintFee: 0n,
    mintFeeToken: zeroAddress,
    mintFeeRecipient: owner,
    owner,
    mintOpen: true,
    isPublicMinting: false,
  }
  return {
    to: contracts.RegistrationWorkflows,
    data: encodeFunctionData({
      abi: registrationWorkflowsAbi,
      functionName: 'createCollection',
      args: [collection],
    }),
  }
}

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
