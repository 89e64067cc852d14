import type { Address, TransactionReceipt } from 'viem'
import { getBlockNumber } from 'viem/actions'
import type { Config } from 'wagmi'
import type { Call } from '#chain/call.ts'
import { estimatePaymentCost } from '#chain/estimate-payment-cost.ts'
import { planPayment } from '#chain/plan-payment.ts'
import { chainError } from '#chain/problems.ts'
import { type Sought, searchLogs } from '#chain/search-logs.ts'
import type { Paid } from '#chain/seek-payments.ts'
import type { Order } from '#domain/money/order.ts'
import { orderStore, readOrder } from '#flow/orders/order-store.ts'
import type { OrderFlow } from '#flow/orders/use-order.ts'
import { createPayment, type PaymentStep } from '#flow/signing/payment.ts'
import type { CommonStep } from '#flow/signing/sign-panel.tsx'
import type { Site } from '#flow/site.ts'
import { requireBalance, requireSigner, requireWallet, rethrowAsProblem } from '#flow/wallet/signer.ts'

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
  { site, wagmi, purchase }: { site: Site; wagmi: Config; purchase: Purchase },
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
        const head = await getBlockNumber(client, { cacheTime: 0 }).catch(rethrowAsProblem)
        await orderStore.save(order, { since: Number(head) + 1 })
      })
      const signer = await run.step('wallet', () => requireSigner(site, wagmi, order.account))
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
