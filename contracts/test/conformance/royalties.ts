import { getAddress } from 'viem'
import { expect, test } from 'vitest'
import { type Creator, randomHex } from '#core/work/test/creator.ts'
import { verdict } from '../calls.ts'
import { createFamily, type Work } from '../family.ts'
import { operation } from '../vectors.ts'

// The amounts are those of Story's contracts, to the wei.

export function royalties(creator: Creator) {
  const { contracts, address: account, transact } = creator
  const family = createFamily(creator)
  const { at, original, remix, vault, encodeClaim, encodeRoyalty, expectAsMeasured } = family
  const [wip, policy, module] = [at('WIP'), at('RoyaltyPolicyLAP'), at('RoyaltyModule')]
  const refusal = (name: string) => ({ error: operation(name).error, selector: operation(name).selector })
  const errorOf = async (call) => (await verdict(creator, call)).error
  const encodeTransfer = (from: Work, to: Work) =>
    policy.call('transferToVault', from.ipId, to.ipId, contracts.WIP)

  async function payRoyalty(work: Work, amount: bigint) {
    return [
      ...(await family.pay(contracts.RoyaltyModule, amount)),
      await transact(encodeRoyalty(work, amount)),
    ]
  }

  test('a payment to a remix ends in the wallet of its parent’s owner, with the measured events', async () => {
    const parent = await original()
    expect(await verdict(creator, encodeRoyalty(parent, 1n))).toEqual(
      refusal('payRoyaltyOnBehalf: freshly registered commercial IP (no vault yet)'),
    )
    const child = await remix(parent)
    await family.emptyWallet()
    const paid = await payRoyalty(child, 1_000n)
    await expectAsMeasured(paid, 'payRoyaltyOnBehalf: 10 WIP to child, wallet holds no WIP', [child])

    expect(await verdict(creator, encodeClaim(parent, account, [child]))).toEqual(
      refusal('claimAllRevenue with claimer = owner wallet'),
    )
    const claimed = await transact(encodeClaim(parent, parent.ipId, [child]))
    await expectAsMeasured([claimed], 'claimAllRevenue with claimer = ipId', [parent])
    await family.execute(parent, wip.call('transfer', account, 100n))
    expect(await wip.read('balanceOf', account)).toBe(100n)
    expect(await errorOf(encodeClaim(parent, parent.ipId))).toBe('IpRoyaltyVault__NoClaimableTokens')
  })

  test('fees and royalties reach every ancestor, once for each line of descent', async () => {
    const [one, two] = await family.originals(2, { defaultMintingFee: 100n })
    await family.configure(two, { mintingFee: 150n, commercialRevShare: 20_000_000 })
    const child = await remix(one, two)
    const grandchild = await remix(child, one)
    await payRoyalty(grandchild, 1_009n)

    const claims = [
      [one, [child, grandchild], 100n + 100n + 10n + 201n],
      [two, [child, grandchild], 150n + 20n + 201n],
      [child, [grandchild], 70n + 100n],
      [grandchild, [], 505n],
    ] as const
    for (const [work, descendants, amount] of claims) {
      await transact(encodeClaim(work, work.ipId, descendants))
      expect(await wip.read('balanceOf', work.ipId)).toBe(amount)
    }
    expect(await module.read('totalRevenueTokensReceived', child.ipId, contracts.WIP)).toBe(100n)
    expect(await policy.read('getTransferredTokens', grandchild.ipId, one.ipId, contracts.WIP)).toBe(201n)

    const refusals = {
      IpRoyaltyVault__ZeroAmount: encodeTransfer(grandchild, one),
      RoyaltyPolicyLAP__ZeroClaimableRoyalty: encodeTransfer(one, grandchild),
      RoyaltyPolicyLAP__SameIpTransfer: encodeTransfer(one, one),
      RoyaltyModule__ZeroAmount: encodeRoyalty(one, 0n),
      RoyaltyModule__NotWhitelistedRoyaltyToken: encodeRoyalty(one, 1n, contracts.LicenseToken),
      RoyaltyModule__VaultAlreadyDeployed: module.call('deployVault', one.ipId),
      RoyaltyModule__IpIdNotRegistered: module.call('deployVault', account),
    }
    expect(await Promise.all(Object.values(refusals).map(errorOf))).toEqual(Object.keys(refusals))
  })

  test('a remix that owes 100% keeps nothing', async () => {
    const parent = await original({ commercialRevShare: 100_000_000 })
    const child = await remix(parent)
    await payRoyalty(child, 77n)
    await transact(encodeClaim(parent, parent.ipId, [child]))
    expect(await wip.read('balanceOf', parent.ipId)).toBe(77n)
    expect(await wip.read('balanceOf', (await vault(child)).address)).toBe(0n)
  })

  test('what a work earned before it became a remix stays its own', async () => {
    const [parent, work] = [await original(), await family.bare()]
    const deployed = await transact(module.call('deployVault', work.ipId))
    await expectAsMeasured([deployed], 'deployVault by a stranger', [work])
    await payRoyalty(work, 1_000n)
    await transact(family.encodeLink(work, [parent]))
    await payRoyalty(work, 50n)
    await transact(encodeClaim(parent, parent.ipId, [work]))
    expect(await wip.read('balanceOf', parent.ipId)).toBe(5n)
  })

  test('royalty tokens carry the revenue that comes after them, and no fraction is lost', async () => {
    const work = await original()
    await transact(module.call('deployVault', work.ipId))
    const shares = await vault(work)
    const friend = getAddress(randomHex(20))
    const claimable = () =>
      Promise.all(
        [work.ipId, account, friend].map((holder) => shares.read('claimableRevenue', holder, contracts.WIP)),
      )

    await payRoyalty(work, 506n)
    await family.execute(work, shares.call('transfer', account, 33_333_333n))
    expect(await claimable()).toEqual([506n, 0n, 0n])
    await payRoyalty(work, 389n)
    expect(await claimable()).toEqual([765n, 129n, 0n])
    const claimed = await transact(encodeClaim(work, account))
    await expectAsMeasured([claimed], 'co-creator claims with claimer = own wallet', [work])
    await transact(shares.call('transfer', friend, 11_111_117n))
    await payRoyalty(work, 7n)
    expect(await claimable()).toEqual([770n, 2n, 0n])

    const refusals = {
      IpRoyaltyVault__SameFromToAddress: shares.call('transfer', account, 1n),
      IpRoyaltyVault__InsufficientBalance: shares.call('transfer', friend, 22_222_217n),
      IpRoyaltyVault__NotAllowedToAddTokenToVault: shares.call('updateVaultBalance', contracts.WIP, 1n),
    }
    expect(await Promise.all(Object.values(refusals).map(errorOf))).toEqual(Object.keys(refusals))
  })
}
