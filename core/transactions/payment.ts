import type { Address } from 'viem'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import type { Transaction } from './flow.ts'
import { planPayment } from './plan-payment.ts'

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
