import fc from 'fast-check'
import { encodeFunctionData, getAddress, parseEventLogs } from 'viem'
import { expect, test } from 'vitest'
import { sumEarnings, toCollect, toMove } from '#core/royalties/earnings.ts'
import { encodeCollect, encodeMove } from '#core/royalties/encode-claim.ts'
import { getEarnings } from '#core/royalties/get-earnings.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { deployStranger, errorName, verdict } from './test/calls.ts'
import { createFamily } from './test/family.ts'

const { contracts, newCreator } = await openSandbox()
const [ada, bo, cy, fan] = [await newCreator(), await newCreator(), await newCreator(), await newCreator()]
const people = [ada, bo, cy]
const [family, audience] = [createFamily(ada), createFamily(fan)]
const wip = family.at('WIP')
const whole = 100_000_000n
const collection = family.at('SPGNFT', await family.getCollection())
await audience.pay(contracts.RoyaltyModule, 10n ** 19n)

const amount = fc.oneof(fc.bigInt(1n, 1_000n), fc.bigInt(1n, 10n ** 16n))

async function check(arbitrary, numRuns: number, play) {
  const property = fc.asyncProperty(arbitrary, async (plot) => {
    const id = await ada.client.snapshot()
    await play(plot).finally(() => ada.client.revert({ id }))
  })
  await fc.assert(property, { seed: 1514, numRuns, endOnFailure: true })
}

const earningsOf = async ({ address: account }, ipIds) =>
  (await getEarnings(ada.client, { contracts, account, ipIds })).works

/** As the app does it. Gives what reached the wallet. */
async function claim(person, ipIds) {
  const { address: account } = person
  const [before, works] = [await wip.read('balanceOf', account), await earningsOf(person, ipIds)]
  if (works.some(toCollect)) await person.transact(encodeCollect({ contracts, account, works }))
  for (const work of works.filter(toMove))
    await person.transact(encodeMove({ contracts, account, ipId: work.ipId, amount: toMove(work) }))
  const got = (await wip.read('balanceOf', account)) - before
  expect(got).toBe(sumEarnings(works))
  return got
}

test('each claims their own share, once, and a transferred work pays its new owner', async () => {
  const step = fc.record({
    kind: fc.constantFrom('pay', 'pay', 'sell', 'claim'),
    at: fc.nat(2),
    who: fc.nat(2),
    amount,
  })
  const plot = fc.record({
    royalty: fc.integer({ min: 1, max: 50_000_000 }),
    cut: fc.integer({ min: 1, max: 99_999_999 }),
    splitAt: fc.nat(2),
    steps: fc.array(step, { minLength: 14, maxLength: 14 }),
  })
  let sales = 0

  await check(plot, 5, async ({ royalty, cut, splitAt, steps }) => {
    // Three generations, of which one is split between Ada and Bo.
    const works = []
    for (let at = 0; at < 3; at++) {
      const terms = { ...ada.remix, commercialRevShare: royalty }
      const coCreators = at === splitAt ? [{ name: '', address: bo.address, share: cut }] : []
      const licensing = at === 0 ? { terms } : { remix: await family.plan([works[at - 1]]) }
      works.push({ ...(await family.split({ ...licensing, coCreators })), owner: ada, unclaimed: 0n })
    }
    const ipIds = works.map(({ ipId }) => ipId)
    const [due, got] = [new Map(people.map((each) => [each, 0n])), new Map(people.map((each) => [each, 0n]))]
    const add = (ledger, person, value) => ledger.set(person, ledger.get(person) + value)
    let paidIn = 0n

    async function settle(person) {
      add(got, person, await claim(person, ipIds))
      expect(await claim(person, ipIds)).toBe(0n)
      for (const work of works.filter(({ owner }) => owner === person)) {
        add(due, person, work.unclaimed)
        work.unclaimed = 0n
      }
    }

    // The ledger is exact, in units of a wei over 100% squared.
    for (const { kind, at, who, amount } of steps) {
      const [work, person] = [works[at], people[who]]
      if (kind === 'pay') {
        await fan.transact(audience.encodeRoyalty(work, amount))
        paidIn += amount
        for (const [index, each] of works.slice(0, at + 1).entries()) {
          const part = amount * (index === at ? whole - BigInt(royalty * at) : BigInt(royalty))
          if (index !== splitAt) each.unclaimed += part * whole
          else
            for (const [holder, share] of [
              [ada, whole - BigInt(cut)],
              [bo, BigInt(cut)],
            ])
              add(due, holder, part * share)
        }
      } else if (kind === 'sell' && person !== work.owner) {
        const [, , tokenId] = await family.at('IPAccountImpl', work.ipId).read('token')
        await work.owner.transact(
          collection.call('transferFrom', work.owner.address, person.address, tokenId),
        )
        const theft = encodeMove({ contracts, account: work.owner.address, ipId: work.ipId, amount: 0n })
        expect((await verdict(work.owner, theft)).error).toBe('IPAccount__InvalidSigner')
        work.owner = person
        sales++
      } else if (kind === 'claim') await settle(person)
    }

    for (const person of people) await settle(person)
    const tolerance = 2 * steps.length
    for (const person of people)
      expect(Math.abs(Number(got.get(person) - due.get(person) / whole ** 2n))).toBeLessThanOrEqual(tolerance)
    const left = paidIn - [...got.values()].reduce((total, each) => total + each)
    expect(Number(left)).toSatisfy((wei) => wei >= 0 && wei <= 6)
    expect((await verdict(fan, family.encodeClaim(works[0], fan.address))).error).toBe(
      'IpRoyaltyVault__NoClaimableTokens',
    )
  })
  expect(sales).toBeGreaterThan(5)
})

test('calling back in gains nothing, from a license or from an unwrap', async () => {
  const { abi, address } = await deployStranger(ada, 'Reenterer')
  const thief = { address: getAddress(address) }
  const send = (functionName, { to, data }) =>
    ada.transact({ to: thief.address, data: encodeFunctionData({ abi, functionName, args: [to, data] }) })
  const attacks = ['claim', 'claim-other', 'mint', 'withdraw', 'move']
  const plot = fc.record({
    fee: amount,
    cut: fc.integer({ min: 1, max: 99 }),
    order: fc.shuffledSubarray(attacks, { minLength: 5 }),
  })
  const outcomes = new Set()

  await check(plot, 3, async ({ fee, cut, order }) => {
    const coCreators = [{ name: '', address: thief.address, share: cut * 1e6 }]
    const work = await family.split({ terms: { ...ada.remix, defaultMintingFee: fee }, coCreators })
    let sold = 0n
    for (const name of order) {
      const again = {
        claim: family.encodeClaim(work, thief.address),
        'claim-other': family.encodeClaim(work, ada.address),
        mint: family.encodeMint(work, { to: thief.address }),
        withdraw: wip.call('withdraw', fee * 10n),
        move: encodeMove({ contracts, account: thief.address, ipId: work.ipId, amount: 1n }),
      }[name]
      await send('arm', again)
      const receipts = [await fan.transact(audience.encodeMint(work, { to: thief.address }))]
      sold++
      if ((await earningsOf(thief, [work.ipId])).some(toCollect))
        await send('run', family.encodeClaim(work, thief.address))
      await send('arm', again)
      receipts.push(await send('run', wip.call('withdraw', await wip.read('balanceOf', thief.address))))
      for (const { args } of parseEventLogs({ abi, logs: receipts.flatMap(({ logs }) => logs) }))
        outcomes.add(args.success ? `${name} passes` : errorName(args.result))
    }

    const taken = (await ada.client.getBalance(thief)) + (await wip.read('balanceOf', thief.address))
    expect(taken).toBe((fee * sold * BigInt(cut)) / 100n)
    await claim(ada, [work.ipId])
    expect(await wip.read('balanceOf', ada.address)).toBe((fee * sold * BigInt(100 - cut)) / 100n)
    expect(await family.at('LicenseToken').read('balanceOf', thief.address)).toBe(sold)
    expect(await ada.client.getBalance({ address: contracts.WIP })).toBe(await wip.read('totalSupply'))
  })
  expect([...outcomes].sort()).toEqual([
    'IPAccount__InvalidSigner',
    'InsufficientAllowance',
    'InsufficientBalance',
    'IpRoyaltyVault__NoClaimableTokens',
    'ReentrancyGuardReentrantCall',
    'claim passes',
    'claim-other passes',
  ])
})
