import {
  type Address,
  type Client,
  decodeFunctionResult,
  encodeFunctionData,
  type Hex,
  RawContractError,
} from 'viem'
import { call } from 'viem/actions'
import { sum } from '#core/base/amounts.ts'
import { multicallWithValueAbi } from './abi/workflows.ts'
import type { Call, Contracts } from './network.ts'

export type CallResult = { success: boolean; returnData: Hex }

type Simulation = {
  contracts: Contracts
  calls: Call[]
  account?: Address
  blockNumber?: bigint
  gas?: bigint
}

/**
 * Several calls as one, sent by Multicall3. With `allowFailure` it returns a failed call's error. Without it, the
 * whole reverts with a general error. Each call can override the setting.
 */
export function encodeMulticall(parameters: {
  contracts: Contracts
  calls: (Call & { allowFailure?: boolean })[]
  allowFailure: boolean
}): Call {
  const calls = parameters.calls.map(({ to, data, value = 0n, allowFailure = parameters.allowFailure }) => ({
    target: to,
    callData: data,
    value,
    allowFailure,
  }))
  return {
    to: parameters.contracts.Multicall3,
    data: encodeFunctionData({ abi: multicallWithValueAbi, args: [calls] }),
    value: sum(calls.map(({ value }) => value)),
  }
}

/** Simulates calls in order, each seeing the changes of those before it. To read state, use `createReader`. */
export async function simulateEach(
  client: Client,
  { contracts, calls, ...rest }: Simulation,
): Promise<CallResult[]> {
  const { data = '0x' } = await call(client, {
    ...rest,
    ...encodeMulticall({ contracts, calls, allowFailure: true }),
  })
  return [...decodeFunctionResult({ abi: multicallWithValueAbi, data })]
}

/** Gives what the last call returns, or rejects with the error of the first that fails. */
export async function simulateMulticall(client: Client, simulation: Simulation): Promise<Hex> {
  const results = await simulateEach(client, simulation)
  const failure = results.find(({ success }) => !success)
  if (failure) throw new RawContractError({ data: failure.returnData })
  return results.at(-1)?.returnData ?? '0x'
}
