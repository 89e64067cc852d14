import type { Address, TransactionReceipt } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import type { Store } from '#core/base/store.ts'
import type { Call } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import type { Site } from '#core/site/site.ts'
import { type CommonStep, checkSigner, requireBalance, type Wallet } from '#core/transactions/signer.ts'
import { type Earnings, fitsOnePrompt, sumEarnings, toCollect, toMove } from './earnings.ts'
import { encodeCollect, encodeMove, encodeUnwrap } from './encode-claim.ts'
import { estimateClaimCost } from './estimate-claim-cost.ts'
import { getEarnings } from './get-earnings.ts'
import type { ClaimPlan, Order, OrderFlow, OrderOutcome } from './order.ts'
import { earningsUnread, notYours } from './problems.ts'

export type ClaimStep = CommonStep | 'collect' | 'move' | 'unwrap'

type Flow = OrderFlow<ClaimStep>

export function getAgreedPlan({ consent }: Order): ClaimPlan | undefined {
  return consent && 'rounds' in consent ? consent : undefined
}

/**
 * Collects from the vaults, moves WIP from the works' accounts to the wallet, and unwraps it. Each step takes whatever
 * is there, so it is done when nothing is left, even if someone else claimed it.
 */
export function createClaimFlow(
  { site, wallet, account }: { site: Site; wallet: Wallet; account: Address },
  order: Store<Order>,
): Flow {
  const { client, network } = site
  const { contracts } = network
  const plan = getAgreedPlan(order.read()) ?? { rounds: [], owned: [], kept: '0' }
  const all = [...plan.rounds.flat(), ...plan.owned]

  async function read(ipIds: Address[]): Promise<Earnings & { toUnwrap: bigint }> {
    const earnings = await getEarnings(client, { contracts, account, ipIds })
    if (earnings.unreadable.length > 0) throw new ProblemError(earningsUnread)
    const toUnwrap = earnings.wrapped - BigInt(plan.kept)
    return { ...earnings, toUnwrap: toUnwrap > 0n ? toUnwrap : 0n }
  }

  async function unwrap(amount: bigint): Promise<Call> {
    await order.save({ unwrapped: `${amount}` })
    return encodeUnwrap({ contracts, amount })
  }
  const toOutcome = (receipt?: TransactionReceipt): OrderOutcome => ({
    value: BigInt(order.read().unwrapped ?? 0),
    hash: receipt?.transactionHash,
  })

  const collects: Flow['preparations'] = plan.rounds.map((round) => ({
    step: 'collect',
    id: `collect ${round[0]}`,
    findOutcome: async (_, receipt) =>
      receipt ?? ((await read(round)).works.some(toCollect) ? undefined : true),
    encode: async () => encodeCollect({ contracts, account, works: (await read(round)).works }),
  }))

  const moves: Flow['preparations'] = plan.owned.map((ipId) => ({
    step: 'move',
    id: `move ${ipId}`,
    findOutcome: async (_, receipt) =>
      receipt ?? ((await read([ipId])).works[0]?.inAccount ? undefined : true),
    async encode() {
      const amount = (await read([ipId])).works[0]?.inAccount
      // It was there a moment ago, so two nodes disagree.
      if (!amount) throw chainError('rpc-unreachable')
      return encodeMove({ contracts, account, ipId, amount })
    },
  }))

  const callBatch: Flow['callBatch'] = {
    step: 'unwrap',
    id: 'together',
    async findOutcome(_, receipt) {
      const left = receipt ? undefined : await read(all)
      return left && left.toUnwrap + sumEarnings(left.works) > 0n ? undefined : toOutcome(receipt)
    },
    async encode() {
      const { works, toUnwrap } = await read(all)
      const steps = [
        ...(works.some(toCollect) ? [encodeCollect({ contracts, account, works })] : []),
        ...works
          .filter(toMove)
          .map((work) => encodeMove({ contracts, account, ipId: work.ipId, amount: toMove(work) })),
      ]
      const last = await unwrap(toUnwrap + sumEarnings(works))
      return steps.length > 0 ? [...steps, last] : last
    },
  }

  return {
    async check(run) {
      const { works } = await run.step('fields', () => read(all))
      const signer = await checkSigner(run, {
        site,
        wallet,
        refuse: (connected) => (connected === account ? undefined : notYours(account)),
      })
      await run.step('balance', async () =>
        requireBalance(signer, (await estimateClaimCost(client, { contracts, account, works })).required),
      )
      return { account }
    },
    preparations: [...collects, ...moves],
    goal: {
      step: 'unwrap',
      findOutcome: async (_, receipt) =>
        receipt || (await read([])).toUnwrap === 0n ? toOutcome(receipt) : undefined,
      encode: async () => unwrap((await read([])).toUnwrap),
    },
    callBatch: fitsOnePrompt(plan) ? callBatch : undefined,
  }
}
