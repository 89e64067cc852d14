import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { simulateCall } from '#core/transactions/send-call.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'
import { type Creator, newMetadata } from '#core/work/test/creator.ts'
import { verdict } from '../calls.ts'
import { createFamily } from '../family.ts'

export function remixing(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const family = createFamily(creator)
  const { at, original, originals, plan, remix, configure, expectAsMeasured } = family
  const registry = at('LicenseRegistry')
  const spender = contracts.DerivativeWorkflows
  const priced = { defaultMintingFee: 100n }
  const refusal = async (planned) =>
    problemCode(simulateCall(client, { account, call: await family.encode(planned) }))
  const dryRun = (planned, rest = {}) =>
    dryRunRegistration(client, { contracts, account, metadata: newMetadata(), remix: planned, ...rest })

  test('events come in the measured order', async () => {
    await family.emptyWallet()
    const parent = await original()
    for (const [name, work] of [
      ['free, non-commercial parent', await original(family.social)],
      ['free, commercial parent (deploys both vaults)', parent],
      ['free, commercial parent, second child', parent],
      ['1 WIP fee, private collection, wallet holds no WIP', await original(priced)],
    ] as const) {
      const child = await remix(work)
      await expectAsMeasured(child.receipts, `derivative: ${name}`, [work, child])
    }
  })

  test("a remix has its parents' terms, and both sides list each other", async () => {
    const one = await original({ derivativesReciprocal: false })
    const two = await original({ derivativesReciprocal: false, commercialRevShare: 20_000_000 })
    const { ipId } = await remix(one, two)
    expect(await getAsset(client, { contracts, ipId })).toMatchObject({
      owner: account,
      parents: [one, two],
      licenses: [{ id: one.termsId }, { id: two.termsId }],
      remixCount: 0,
    })
    expect(await getAsset(client, { contracts, ipId: two.ipId })).toMatchObject({
      parents: [],
      remixCount: 1,
    })
    expect(await registry.read('getDerivativeIp', two.ipId, 0n)).toBe(ipId)
    for (const getter of ['getDerivativeIp', 'getParentIp'])
      expect(await verdict(creator, registry.call(getter, ipId, 2n))).toMatchObject({
        error: 'LicenseRegistry__IndexOutOfBounds',
      })
  })

  test('a remix ends when its terms do, or with a parent that ends sooner', async () => {
    const parent = await original({ expiration: 3_600n })
    const child = await remix(parent)
    const { timestamp } = await client.getBlock({ blockNumber: child.receipts[0].blockNumber })
    const works = [parent, child, await remix(child)]
    const ends = await Promise.all(works.map(({ ipId }) => registry.read('getExpireTime', ipId)))
    expect(ends).toEqual([0n, timestamp + 3_600n, timestamp + 3_600n])
  })

  test("the plan's fee and share are the chain's, with overrides and a shared ancestor", async () => {
    const [one, two] = await originals(2, priced)
    await configure(two, { mintingFee: 150n, commercialRevShare: 20_000_000 })
    const child = await remix(one, two)
    const grandchild = await remix(child, one)
    expect([child.planned, grandchild.planned]).toMatchObject([
      { fee: 250n, share: 30_000_000 },
      { fee: 200n, share: 50_000_000 },
    ])
    for (const { ipId, planned } of [child, grandchild])
      expect(await at('RoyaltyModule').read('globalRoyaltyStack', ipId)).toBe(planned.share)
    expect(await at('WIP').read('balanceOf', (await family.vault(two)).address)).toBe(150n)
  })

  test('parents that are each within 100% can be past it together', async () => {
    const parents = await originals(2, { commercialRevShare: 60_000_000 })
    expect(await problemCode(plan(parents))).toBe('remix-royalties-too-high')
    expect(await verdict(creator, await family.encodeUnchecked(parents))).toMatchObject({
      error: 'RoyaltyModule__AboveMaxPercent',
    })
  })

  test('each cap is on the parents’ total, without their ancestors', async () => {
    const parents = [await original(priced), await remix(await original(priced))]
    await family.pay(spender, 200n)
    const withCaps = async (caps) => verdict(creator, await family.encodeUnchecked(parents, caps))
    expect(await withCaps({ maxMintingFee: 200n, maxRevenueShare: 20_000_000 })).toBe('accepted')
    expect(await withCaps({ maxRevenueShare: 19_999_999 })).toMatchObject({
      error: 'LicensingModule__ExceedMaxRevenueShare',
    })
    expect(await withCaps({ maxMintingFee: 199n })).toMatchObject({
      error: 'LicensingModule__MintingFeeExceedMaxMintingFee',
    })
  })

  test.each([
    ['a fee', priced, { mintingFee: 101n }, 'remix-fee-raised'],
    ['a fee of 0', {}, { mintingFee: 2n }, 'remix-fee-raised'],
    ['a share', {}, { commercialRevShare: 10_000_001 }, 'remix-share-raised'],
    ['a share of 0', { commercialRevShare: 0 }, { commercialRevShare: 2 }, 'remix-share-raised'],
  ])('%s that rises after the review is refused, whatever the allowance', async (_, terms, rise, code) => {
    const parent = await original(terms)
    const planned = await plan([parent])
    await family.pay(spender, 1_000n)
    await configure(parent, rise)
    expect(await refusal(planned)).toBe(code)
    expect(await problemCode(dryRun(planned))).toBe(code)
  })

  test("a share that rises but stays under another parent's is refused too", async () => {
    const low = await original({ derivativesReciprocal: false })
    const planned = await plan([
      low,
      await original({ derivativesReciprocal: false, commercialRevShare: 30_000_000 }),
    ])
    await configure(low, { commercialRevShare: 20_000_000 })
    expect(await refusal(planned)).toBe('remix-share-raised')
    await expect(dryRun(planned)).rejects.toThrow('The royalty for the first work has gone up.')
  })

  test('only the shortfall is wrapped, exactly the fee is approved, and nothing is left over', async () => {
    const wip = at('WIP')
    await family.emptyWallet()
    await transact({ ...wip.call('deposit'), value: 30n })
    const planned = await plan([await original(priced)])
    const holdings = () =>
      Promise.all([
        wip.read('balanceOf', account),
        wip.read('allowance', account, spender),
        wip.read('balanceOf', spender),
      ])
    await family.pay(spender, planned.fee)
    expect(await holdings()).toEqual([100n, 100n, 0n])
    await transact(await family.encode(planned))
    expect(await holdings()).toEqual([0n, 0n, 0n])
  })

  test('a paid remix is rehearsed and estimated before any wrap or approval', async () => {
    await family.emptyWallet()
    const collection = await family.getCollection()
    const parent = await original(priced)
    const planned = await plan([parent])
    await dryRun(planned)
    await dryRun(planned, { collection })
    // Only a run that gets past the fee can find this.
    const wrong = { ...planned, parents: [...planned.parents, ...planned.parents], fee: 200n }
    for (const where of [{}, { collection }])
      expect(await problemCode(dryRun(wrong, where))).toBe('remix-duplicate-parent')

    const job = { contracts, account, collection, remix: planned }
    const { gas, wrap } = await estimateRegistrationCost(client, job)
    const unrehearsed = await estimateRegistrationCost(client, {
      ...job,
      remix: await plan([await original({ defaultMintingFee: 2n ** 200n })]),
    })
    const used = (await remix(parent)).receipts.reduce((total, { gasUsed }) => total + gasUsed, 0n)
    expect(wrap).toBe(100n)
    expect(gas).toBeGreaterThanOrEqual(used)
    expect(Number(gas) / Number(used)).toBeLessThan(1.25)
    expect(unrehearsed.gas).toBeGreaterThanOrEqual(used)
  })

  test('a remix of 16 paid parents fits one transaction here; on Story, it is refused before any prompt', async () => {
    const parents = await originals(16, { ...priced, commercialRevShare: 1_000_000 })
    const planned = await plan(parents)
    const job = { contracts, account, collection: await family.getCollection(), remix: planned }
    if (family.isStory) {
      expect(await problemCode(dryRun(planned, job))).toBe('remix-too-large')
      expect(await problemCode(estimateRegistrationCost(client, job))).toBe('remix-too-large')
    }
    // Twelve would fit on Story, but not with the collection and the payment that a rehearsal adds.
    const fitting = parents.slice(0, family.isStory ? 11 : 16)
    await dryRun(await plan(fitting))
    const { ipId } = await remix(...fitting)
    expect(await registry.read('getParentIpCount', ipId)).toBe(BigInt(fitting.length))
  })

  test("the workflow's multicall pays for each remix", async () => {
    const parent = await original(priced)
    const planned = await plan([parent])
    await family.pay(spender, 200n)
    const calls = [await family.encode(planned), await family.encode(planned)]
    await transact(
      at('DerivativeWorkflows').call(
        'multicall',
        calls.map(({ data }) => data),
      ),
    )
    expect(await registry.read('getDerivativeIpCount', parent.ipId)).toBe(2n)
    expect(await at('WIP').read('balanceOf', (await family.vault(parent)).address)).toBe(200n)
  })
}
