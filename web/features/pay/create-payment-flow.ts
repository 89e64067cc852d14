import type { Address, TransactionReceipt } from 'viem'
import { getBlockNumber } from 'viem/actions'
import { estimatePaymentCost } from '#core/royalties/estimate-payment-cost.ts'
import type { Order } from '#core/royalties/order.ts'
import type { Paid } from '#core/royalties/seek-payments.ts'
import type { Call } from '#core/rpc/call.ts'
import { chainError } from '#core/rpc/problems.ts'
import { type Sought, searchLogs } from '#core/rpc/search-logs.ts'
import { throwChainError } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { createPayment, type PaymentStep } from '#core/transactions/payment.ts'
import { planPayment } from '#core/transactions/plan-payment.ts'
import type { CommonStep, Wallet } from '#core/transactions/signer.ts'
import { requireBalance, requireSigner, requireWallet } from '#core/transactions/signer.ts'
import { orderStore, readOrder } from '#web/adapters/drafts/order-store.ts'
import type { OrderFlow } from '#web/hooks/use-order.ts'

export type PayStep = CommonStep | 'dry-run' | PaymentStep | 'pay'

/** What the review shows, and the payer agrees to. `share` is the royalty that a license carries. */
export type Deal = { amount: bigint; share: number }

/** What tells a license from a royalty payment. */
export type Purchase = {
  /** Rejects if the chain no longer offers the deal. */
  confirm(deal: Deal): Promise<void>
  encode(account: Address, deal: Deal): Call
  seek(account: Address): Sought<Paid>
}

/** Blocks this near the head are searched again, in case they were replaced. */
const reorgMargin = 64

export function toDeal({ consent }: Order): Deal | undefined {
  return consent && 'amount' in consent ? { amount: BigInt(consent.amount), share: consent.share } : undefined
}

/** Wraps, approves and pays. The payment is known by its event, from the block in which the order began. */
export function createPaymentFlow(
  { site, wallet, purchase }: { site: Site; wallet: Wallet; purchase: Purchase },
  order: Order,
): OrderFlow<PayStep> {
  const { client, network } = site
  const { contracts } = network
  const deal = toDeal(order) ?? { amount: 0n, share: 0 }
  const payment = { contracts, spender: contracts.RoyaltyModule, amount: deal.amount }
  const searched = new Map<Address, number>()

  async function findOutcome(account: Address, receipt?: TransactionReceipt): Promise<Paid | undefined> {
    const sought = purchase.seek(account)
    if (receipt) {
      const paid = sought.pick(receipt.logs)
      if (!paid) throw chainError('not-recorded')
      return paid
    }
    const { since } = readOrder(order)
    if (since === undefined) return undefined
    const { found, to } = await searchLogs(client, {
      sought,
      from: Math.max(since, searched.get(account) ?? 0),
    })
    searched.set(account, to - reorgMargin)
    return found
  }

  const encode = (account: Address): Call => purchase.encode(account, deal)
  const goal = {
    step: 'pay',
    findOutcome,
    async encode({ account }: { account: Address }): Promise<Call> {
      // Story collects a fee before it looks at the cap, so it would blame a raised price on the approval.
      await purchase.confirm(deal)
      await orderStore.save(order, { wasAsked: true })
      return encode(account)
    },
  } as const

  return {
    async check(run) {
      await run.step('fields', async () => {
        await purchase.confirm(deal)
        if (readOrder(order).wasAsked) return
        const head = await getBlockNumber(client, { cacheTime: 0 }).catch(throwChainError)
        await orderStore.save(order, { since: Number(head) + 1 })
      })
      const signer = await run.step('wallet', () => requireSigner(site, wallet, order.account))
      const { account } = signer
      await run.step('network', () => requireWallet(signer))
      if (await findOutcome(account)) return { account }
      // One rehearsal answers both of the last two questions.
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
