import { encodeFunctionData } from 'viem'
import { sum } from '#core/base/amounts.ts'
import { multicallWithValueAbi } from './abi/remix.ts'
import type { Call } from './call.ts'
import type { Contracts } from './network.ts'

/**
 * Several calls as one, sent by Multicall3. With `allowFailure` it returns a call's own error, and without it, it
 * reverts with a general one. A call can say so for itself.
 */
export function encodeTogether(parameters: {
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
