import {
  type Client,
  ContractFunctionExecutionError,
  type MulticallParameters,
  type MulticallReturnType,
} from 'viem'
import { multicall } from 'viem/actions'
import type { Contracts } from './network.ts'

/**
 * Several reads in one request, each of which may fail alone. viem reports a failed request as a failure of
 * every read, which would pass an outage off as the contracts' answer. This throws instead.
 */
export async function readEach<const reads extends readonly unknown[]>(
  client: Client,
  { contracts, reads }: { contracts: Contracts; reads: MulticallParameters<reads>['contracts'] },
): Promise<MulticallReturnType<reads>> {
  const results = await multicall<reads, Client['chain']>(client, {
    contracts: reads,
    multicallAddress: contracts.Multicall3,
    batchSize: 0,
  })
  for (const { error } of results as readonly { error?: Error }[])
    if (error instanceof ContractFunctionExecutionError && error.functionName === 'aggregate3') throw error
  return results
}
