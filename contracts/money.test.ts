import fc from 'fast-check'
import { type Address, getAddress } from 'viem'
import { expect, test } from 'vitest'
import { ProblemError } from '#core/base/problem.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { verdict } from './test/calls.ts'
import { createFamily, type Work } from './test/family.ts'

const { contracts, newCreator } = await openSandbox()
const ada = await newCreator()
const family = createFamily(ada)
const [wip, policy] = [family.at('WIP'), family.at('RoyaltyPolicyLAP')]
const friends = [getAddress(randomHex(20)), getAddress(randomHex(20))]
const whole = 100_000_000n

const amount = fc.oneof(fc.bigInt(1n, 1_000n), fc.bigInt(1n, 10n ** 16n))
const step = fc.record({
  kind: fc.constantFrom('remix', 'remix', 'pay', 'pay', 'license', 'give', 'collect', 'claim'),
  one: fc.nat(50),
  other: fc.nat(50),
  amount,
})
const story = fc.record({
  fee: amount,
  share: fc.integer({ min: 1, max: 25_000_000 }),
  steps: fc.array(step, { minLength: 18, maxLength: 18 }),
})

const sum = (values: bigint[]) => values.reduce((total, value) => total + value, 0n)
const sumOf = async <item>(items: item[], read: (item: item) => Promise<bigint>) =>
  sum(await Promise.all(items.map(read)))

/** Plays the steps on a new family, beside a plain ledger of what each work is due. */
async function play({ fee, share, steps }) {
  const works: Work[] = await family.originals(2, { defaultMintingFee: fee, commercialRevShare: share })
  for (const { ipId } of works) await ada.transact(family.at('RoyaltyModule').call('deployVault', ipId))
  const parentsOf = new Map<Work, Work[]>()
  const payments: { to: Work; amount: bigint }[] = []
  let refusals = 0

  /** A collection or a claim of nothing is refused, and that is the only refusal allowed. */
  async function attempt(call) {
    const answer = await verdict(ada, call)
    if (answer === 'accepted') await ada.transact(call)
    else expect(answer.error).toMatch(/ZeroAmount|ZeroClaimableRoyalty|SameIpTransfer|NoClaimableTokens/)
  }
  const collect = (from: Work, to: Work) =>
    attempt(policy.call('transferToVault', from.ipId, to.ipId, contracts.WIP))

  for (const { kind, one, other, amount } of steps) {
    const [work, second] = [works[one % works.length], works[other % works.length]]
    const friend = friends[other % 2]
    try {
      if (kind === 'remix') {
        const parents = [...new Set([work, second])]
        const child = await family.remix(...parents)
        parentsOf.set(child, parents)
        works.push(child)
        payments.push(...parents.map((to) => ({ to, amount: fee })))
      } else if (kind === 'pay' || kind === 'license') {
        const price = kind === 'pay' ? amount : fee
        await family.pay(contracts.RoyaltyModule, price)
        await ada.transact(kind === 'pay' ? family.encodeRoyalty(work, price) : family.encodeMint(work))
        payments.push({ to: work, amount: price })
      } else if (kind === 'give')
        await family.execute(work, (await family.vault(work)).call('transfer', friend, amount % 5_000_000n))
      else if (kind === 'collect') await collect(work, second)
      else await attempt(family.encodeClaim(work, one % 2 ? friend : work.ipId))
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== 'remix-royalties-too-high') throw error
      refusals++
    }
  }
  expect(refusals).toBeLessThan(steps.length / 2)

  const owes = (work: Work, to: Work): bigint =>
    sum((parentsOf.get(work) ?? []).map((parent) => (parent === to ? BigInt(share) : owes(parent, to))))
  for (const work of works) for (const to of works) if (owes(work, to) > 0n) await collect(work, to)

  // Exact, in hundred-millionths of a wei.
  const due = (to: Work) =>
    sum(
      payments.map(({ to: paid, amount }) =>
        paid === to ? amount * (whole - sum(works.map((elder) => owes(to, elder)))) : amount * owes(paid, to),
      ),
    )
  return { works, due, payments }
}

test('what is paid in is claimed or claimable, by the right works, to within rounding', async () => {
  const balance = (holder: Address) => wip.read('balanceOf', holder)
  const property = fc.asyncProperty(story, async (plot) => {
    const reverting = await ada.client.snapshot()
    try {
      const { works, due, payments } = await play(plot)
      const vaults = await Promise.all(works.map(family.vault))
      const paidIn = sum(payments.map(({ amount }) => amount))
      const claimed = await sumOf([...friends, ...works.map(({ ipId }) => ipId)], balance)
      const held = await sumOf([...vaults.map(({ address }) => address), contracts.RoyaltyPolicyLAP], balance)
      expect(claimed + held).toBe(paidIn)

      let claimable = 0n
      for (const [index, work] of works.entries()) {
        const vault = vaults[index]
        const owed = await sumOf([work.ipId, ...friends], (holder) =>
          vault.read('claimableRevenue', holder, contracts.WIP),
        )
        // Each of the three holders can have a fraction of a wei waiting.
        expect((await balance(vault.address)) - owed).toBeOneOf([0n, 1n, 2n])
        claimable += owed
        const error = (await vault.read('vaultAccBalances', contracts.WIP)) - due(work) / whole
        expect(Math.abs(Number(error))).toBeLessThanOrEqual(payments.length + works.length)
      }
      // What stays in the pool is under a wei for each work and ancestor.
      expect(paidIn - claimed - claimable).toBeLessThanOrEqual(works.length ** 2 + 2 * works.length)
    } finally {
      await ada.client.revert({ id: reverting })
    }
  })
  await family.getCollection()
  await fc.assert(property, { seed: 1315, numRuns: 6, endOnFailure: true })
})
