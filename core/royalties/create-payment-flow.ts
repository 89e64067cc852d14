import type { Address, Client, TransactionReceipt } from 'viem'
import { estimateGas } from 'viem/actions'
import type { Problem } from '#core/base/problem.ts'
import type { Store } from '#core/base/store.ts'
import { getHead, reorgMargin } from '#core/rpc/blocks.ts'
import { encodeMulticall, simulateMulticall } from '#core/rpc/multicall.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { type LogQuery, searchLogs } from '#core/rpc/search-logs.ts'
import { throwChainError, withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { createPayment, encodePayment, type PaymentStep, planPayment } from '#core/transactions/payment.ts'
import {
  findFundedSender,
  type Price,
  priceGas,
  separateTransactionGas,
} from '#core/transactions/price-gas.ts'
import { type CommonStep, checkSigner, requireBalance, type Wallet } from '#core/transactions/signer.ts'
import type { Order, OrderFlow, OrderOutcome } from './order.ts'
import type { Obstacle } from './problems.ts'

type Payment = { contracts: Contracts; account: Address; amount: bigint; call: Call }

/** Used when no account has enough coin for the simulation. A first license on Story's contracts takes this. */
const guessedGas = 1_000_000n

/**
 * The price of a call that pays `amount` through the royalty module, with the wrap and the approval that are still to
 * come. It is also the dry run: it rejects if the call would fail once they are done.
 */
export function estimatePaymentCost(client: Client, payment: Payment): Promise<Price> {
  const { contracts, account, amount, call } = payment
  return withChainErrors(async () => {
    const steps = await planPayment(client, { contracts, account, spender: contracts.RoyaltyModule, amount })
    const gas =
      steps.wrap || steps.approve
        ? estimateAfterSetup(client, payment)
        : estimateGas(client, { account, ...call, prepare: false })
    return priceGas(client, { ...steps, estimates: Promise.all([gas]) })
  })
}

/** Multicall3 acts as the payer, since a plain RPC can simulate only one transaction. */
async function estimateAfterSetup(client: Client, payment: Payment): Promise<bigint> {
  const { contracts, amount, call } = payment
  const account = await findFundedSender(client, payment)
  if (!account) return guessedGas
  const setup = Object.values(encodePayment({ contracts, spender: contracts.RoyaltyModule, amount }))
  await simulateMulticall(client, { contracts, account, calls: [...setup, call] })

  const estimate = (calls: Call[]): Promise<bigint> =>
    estimateGas(client, {
      account,
      prepare: false,
      ...encodeMulticall({ contracts, calls, allowFailure: false }),
    })
  const [total, before] = await Promise.all([estimate([...setup, call]), estimate(setup)])
  return total - before + separateTransactionGas
}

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
    callBatch: {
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
