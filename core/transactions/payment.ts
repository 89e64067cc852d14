import { type Address, type Client, encodeFunctionData } from 'viem'
import { wipAbi } from '#core/rpc/abi/royalties.ts'
import { readRegistry } from '#core/rpc/create-reader.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import type { Transaction } from './flow.ts'

type Payment = { contracts: Contracts; spender: Address; amount: bigint }

/**
 * What `account` must still send, in this order, before `spender` can take a fee in WIP. It wraps only the
 * shortfall and approves exactly the fee. Planning again after an interruption leaves out what is done.
 */
export function planPayment(
  client: Client,
  { account, ...payment }: Payment & { account: Address },
): Promise<{ wrap?: Call; approve?: Call }> {
  const { contracts, spender, amount } = payment
  return readRegistry(client, { contracts }, async (read) => {
    if (amount === 0n) return {}
    const wip = { address: contracts.WIP, abi: wipAbi } as const
    const [balance, allowance] = await Promise.all([
      read({ ...wip, functionName: 'balanceOf', args: [account] }),
      read({ ...wip, functionName: 'allowance', args: [account, spender] }),
    ])
    return {
      ...(balance < amount && { wrap: encodeWrap({ contracts, amount: amount - balance }) }),
      ...(allowance < amount && { approve: encodeApproval(payment) }),
    }
  })
}

/** The same for an account that holds no WIP and has approved nothing. */
export function encodePayment(payment: Payment): { wrap?: Call; approve?: Call } {
  return payment.amount === 0n ? {} : { wrap: encodeWrap(payment), approve: encodeApproval(payment) }
}

function encodeWrap({ contracts, amount }: Omit<Payment, 'spender'>): Call {
  return {
    to: contracts.WIP,
    data: encodeFunctionData({ abi: wipAbi, functionName: 'deposit' }),
    value: amount,
  }
}

function encodeApproval({ contracts, spender, amount }: Payment): Call {
  return {
    to: contracts.WIP,
    data: encodeFunctionData({ abi: wipAbi, functionName: 'approve', args: [spender, amount] }),
  }
}

const steps = ['wrap', 'approve'] as const

export type PaymentStep = (typeof steps)[number]

/** The transactions that let `spender` take exactly `amount` of WIP. Each is skipped when it is not needed. */
export function createPayment(
  { client, network }: Site,
  payment: { spender: Address; amount: bigint },
  goal: { findOutcome(account: Address): Promise<unknown> },
): Transaction<PaymentStep, { account: Address }, true>[] {
  if (payment.amount === 0n) return []
  const plan = (account: Address): ReturnType<typeof planPayment> =>
    planPayment(client, { contracts: network.contracts, account, ...payment })

  return steps.map((step) => ({
    step,
    // A lost request for the goal can be mined at any time, and then the WIP is missing because it has been spent.
    findOutcome: async (account, receipt) =>
      receipt || !(await plan(account))[step] || (await goal.findOutcome(account)) ? true : undefined,
    async encode({ account }) {
      const call = (await plan(account))[step]
      // It was needed a moment ago, so two nodes disagree.
      if (!call) throw chainError('rpc-unreachable')
      return call
    },
  }))
}
