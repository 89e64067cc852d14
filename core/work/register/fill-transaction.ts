import { type Address, type Client, encodeFunctionData } from 'viem'
import { estimateGas } from 'viem/actions'
import type { Problem } from '#core/base/problem.ts'
import { multicallAbi } from '#core/rpc/abi/workflows.ts'
import { transactionGasCap } from '#core/rpc/gas.ts'
import type { Call } from '#core/rpc/network.ts'
import { toChainError } from '#core/rpc/to-chain-error.ts'

/** A little is left for the state to move between the estimate and the block. */
const budget = (transactionGasCap * 98n) / 100n

/** The errors that are about one item, and say nothing of the others. */
const itemErrors = ['reverted', 'duplicate', 'terms-refused', 'tx-too-large']

export type Filled<Item> = {
  /** Absent if every item was refused. */
  call?: Call
  taken: Item[]
  refused: { item: Item; problem: Problem }[]
}

function encodeMulticall(calls: Call[]): Call {
  if (calls.length === 1) return calls[0] as Call
  const data = encodeFunctionData({ abi: multicallAbi, args: [calls.map(({ data }) => data)] })
  return { to: (calls[0] as Call).to, data }
}

/**
 * As many of the first items as fit under the gas cap, by estimate, in one call to their workflow. One bad item would
 * revert them all, so it is found and left out. `guess` saves estimates when it is close.
 */
export async function fillTransaction<Item extends { call: Call }>(
  client: Client,
  { account, items, guess = 12 }: { account: Address; items: Item[]; guess?: number },
): Promise<Filled<Item>> {
  const queue = [...items]
  const refused: Filled<Item>['refused'] = []
  const together = (some: Item[]): Call => encodeMulticall(some.map(({ call }) => call))
  const estimate = (some: Item[]): Promise<bigint> =>
    estimateGas(client, { account, ...together(some), prepare: false })

  /** Nodes differ in how they say that gas ran out, so any failure counts as too many. */
  async function countFitting(): Promise<{ count: number; isFull: boolean }> {
    let [fits, fails] = [0, queue.length + 1]
    for (let next = guess; fits + 1 < fails; ) {
      const count = Math.min(Math.max(next, fits + 1), fails - 1)
      const gas = await estimate(queue.slice(0, count)).catch(() => undefined)
      if (gas !== undefined && gas <= budget) fits = count
      else fails = count
      next = gas === undefined ? Math.floor((fits + fails) / 2) : Number((budget * BigInt(count)) / gas)
      if (fits === count && next <= count) return { count, isFull: true }
    }
    return { count: fits, isFull: fits === queue.length }
  }

  for (;;) {
    const { count, isFull } = await countFitting()
    const [taken, item] = [queue.slice(0, count), queue[count]]
    const failure = isFull || !item ? undefined : await estimate([item]).then(() => undefined, toChainError)
    if (failure && !itemErrors.includes(failure.problem.code)) throw failure
    if (!item || !failure) {
      // Alone, the first item passes after all: its failure was the node's.
      if (item && count === 0) taken.push(item)
      return { call: taken.length > 0 ? together(taken) : undefined, taken, refused }
    }
    refused.push({ item, problem: failure.problem })
    queue.splice(count, 1)
  }
}
