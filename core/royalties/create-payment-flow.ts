import type { Address, TransactionReceipt } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import type { Store } from '#core/base/store.ts'
import { getHead, reorgMargin } from '#core/rpc/blocks.ts'
import type { Call } from '#core/rpc/call.ts'
import { chainError } from '#core/rpc/problems.ts'
import { type LogQuery, searchLogs } from '#core/rpc/search-logs.ts'
import { throwChainError } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { checkSigner } from '#core/transactions/check-signer.ts'
import { createPayment, type PaymentStep } from '#core/transactions/payment.ts'
import { planPayment } from '#core/transactions/plan-payment.ts'
import { type CommonStep, requireBalance, type Wallet } from '#core/transactions/signer.ts'
import { estimatePaymentCost } from './estimate-payment-cost.ts'
import type { Order, OrderFlow, OrderOutcome } from './order.ts'
import type { Obstacle } from './problems.ts'

export type PayStep = CommonStep | 'dry-run' | PaymentStep | 'pay'

/** What the review shows, and the payer agrees to. `share` is the royalty that a license carries. */
export type Quote = { amount: bigint; share: number }

/** The parts that differ between buying a license and paying a royalty. */
export type Purchase = {
  /** Rejects if the chain no longer offers this quote. */
  check(quote: Quote): Promise<void>
  encode(account: Address, quote: Quote): Call
  /** The event that shows the purchase done, whatever transaction it came in. */
  toLogQuery(account: Address): LogQuery<OrderOutcome>
  explain(obstacle: Obstacle): Problem
}

export function getAgreedQuote({ consent }: Order): Quote | undefined {
  return consent && 'amount' in consent ? { amount: BigInt(consent.amount), share: consent.share } : undefined
}

/** Wraps, approves and pays. It looks for the payment's event from the block in which the order began. */
export function createPaymentFlow(
  { site, wallet, purchase }: { site: Site; wallet: Wallet; purchase: Purchase },
  order: Store<Order>,
): OrderFlow<PayStep> {
  const { client, network } = site
  const { contracts } = network
  const quote = getAgreedQuote(order.read()) ?? { amount: 0n, share: 0 }
  const payment = { contracts, spender: contracts.RoyaltyModule, amount: quote.amount }
  const searched = new Map<Address, number>()

  async function findOutcome(
    account: Address,
    receipt?: TransactionReceipt,
  ): Promise<OrderOutcome | undefined> {
    const query = purchase.toLogQuery(account)
    if (receipt) {
      const paid = query.pick(receipt.logs)
      if (!paid) throw chainError('not-recorded')
      return paid
    }
    const { since } = order.read()
    if (since === undefined) return undefined
    const { found, to } = await searchLogs(client, {
      query,
      from: Math.max(since, searched.get(account) ?? 0),
    })
    searched.set(account, to - reorgMargin)
    return found
  }

  const encode = (account: Address): Call => purchase.encode(account, quote)
  const goal = {
    step: 'pay',
    findOutcome,
    async encode({ account }: { account: Address }): Promise<Call> {
      // Story collects a fee before it looks at the cap, so it would blame a raised price on the approval.
      await purchase.check(quote)
      await order.save({ wasAsked: true })
      return encode(account)
    },
  } as const

  return {
    async check(run) {
      await run.step('fields', async () => {
        await purchase.check(quote)
        if (order.read().wasAsked) return
        const head = await getHead(client).catch(throwChainError)
        await order.save({ since: head + 1 })
      })
      const signer = await checkSigner(run, { site, wallet, expected: order.read().account })
      const { account } = signer
      if (await findOutcome(account)) return { account }
      // The estimate is also the dry run, so one request serves the last two steps.
      const price = estimatePaymentCost(client, { ...payment, account, call: encode(account) })
      const required = await price.then(
        ({ required }) => required,
        () => 0n,
      )
      await run.step('balance', () => requireBalance(signer, required))
      await run.step('dry-run', () => price)
      return { account }
    },
    preparations: createPayment(site, payment, goal),
    goal,
    together: {
      ...goal,
      id: 'together',
      async encode({ account }) {
        const steps = Object.values(await planPayment(client, { ...payment, account }))
        const last = await goal.encode({ account })
        return steps.length > 0 ? [...steps, last] : last
      },
    },
  }
}
