import { decodeFunctionData, encodeFunctionData, getAddress } from 'viem'
import { expect, test } from 'vitest'
import { verdict } from '#contracts/test/calls.ts'
import { createFamily } from '#contracts/test/family.ts'
import { operation } from '#contracts/test/vectors.ts'
import { encodeLicense, toLicenseLogQuery } from '#core/royalties/buy-license.ts'
import { estimatePaymentCost } from '#core/royalties/create-payment-flow.ts'
import { dividePayment, getPayees } from '#core/royalties/divide-payment.ts'
import { encodeCollect, encodeMove, encodeUnwrap } from '#core/royalties/encode-claim.ts'
import { estimateClaimCost } from '#core/royalties/estimate-claim-cost.ts'
import { getEarnings } from '#core/royalties/get-earnings.ts'
import { findLicenseIssue, getLicense, getLicenses } from '#core/royalties/get-licenses.ts'
import { encodeRoyalty, toRoyaltyLogQuery } from '#core/royalties/pay-royalty.ts'
import { distributionWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { searchLogs } from '#core/rpc/search-logs.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { type Creator, newMetadata, randomHex } from '#core/work/test/creator.ts'

// The amounts are those of Story's contracts, to the wei.

export function splits(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const family = createFamily(creator)
  const wip = family.at('WIP')
  const friend = (percent: number) => ({ name: '', address: getAddress(randomHex(20)), share: percent * 1e6 })
  const earningsOf = async (who, works, tokens = []) =>
    (await getEarnings(client, { contracts, account: who, ipIds: works.map(({ ipId }) => ipId), tokens }))
      .works

  async function pay(call, amount: bigint) {
    const { gas } = await estimatePaymentCost(client, { contracts, account, amount, call })
    const receipts = [...(await family.pay(contracts.RoyaltyModule, amount)), await transact(call)]
    const used = receipts.reduce((total, { gasUsed }) => total + gasUsed, 0n)
    expect(Number(gas) / Number(used)).toSatisfy((ratio) => ratio > 0.9 && ratio < 1.5)
    return receipts.at(-1)
  }

  test('a split hands out every royalty token, with the measured events', async () => {
    const coCreators = [friend(30), friend(20)]
    await family.original()
    await dryRunRegistration(client, {
      contracts,
      account,
      metadata: newMetadata(),
      terms: creator.remix,
      coCreators,
    })
    const work = await family.split({ terms: creator.remix, coCreators })
    await family.expectAsMeasured([work.receipt], 'register with royalty split 50/30/20 (remix)', [work])
    const vault = await family.vault(work)
    const holders = [account, ...coCreators.map(({ address }) => address), work.ipId]
    expect(await Promise.all(holders.map((holder) => vault.read('balanceOf', holder)))).toEqual([
      50_000_000n,
      30_000_000n,
      20_000_000n,
      0n,
    ])
    expect(await vault.read('allowance', work.ipId, contracts.RoyaltyTokenDistributionWorkflows)).toBe(0n)
  })

  test('refuses shares over 100%, no terms, and a split of a remix that earns nothing', async () => {
    const work = {
      contracts,
      collection: await family.getCollection(),
      recipient: account,
      metadata: newMetadata(),
      coCreators: [friend(50)],
    }
    const abi = distributionWorkflowsAbi
    const change = (licensing, at: number, value) => {
      const { to, data } = encodeRegistration({ ...work, ...licensing })
      const { functionName, args } = decodeFunctionData({ abi, data })
      return verdict(creator, {
        to,
        data: encodeFunctionData({ abi, functionName, args: args.with(at, value(args[at])) }),
      })
    }
    const { error, selector } = operation('split summing to 110')
    const original = { terms: creator.remix }
    expect(await change(original, 4, (shares) => [...shares, { recipient: account, percentage: 1 }])).toEqual(
      { error, selector },
    )
    expect((await change(original, 3, () => [])).error).toBe(
      'RoyaltyTokenDistributionWorkflows__NoLicenseTermsData',
    )

    const free = await family.original(family.social)
    const remix = await family.plan([await family.original()])
    const toFree = (derivation) => ({
      ...derivation,
      parentIpIds: [free.ipId],
      licenseTermsIds: [free.termsId],
    })
    expect((await change({ remix }, 3, toFree)).error).toBe(
      'RoyaltyTokenDistributionWorkflows__RoyaltyVaultNotDeployed',
    )
  })

  test('a family of co-creators is paid, shown and claimed to the wei', async () => {
    await family.emptyWallet()
    const [bo, cy] = [friend(33.25), friend(25)]
    const root = await family.split({
      terms: { ...creator.remix, defaultMintingFee: 1_007n },
      coCreators: [bo],
    })
    const remix = await family.plan([root])
    await dryRunRegistration(client, { contracts, account, metadata: newMetadata(), remix, coCreators: [cy] })
    const child = await family.split({ remix, coCreators: [cy] })
    const grandchild = await family.remix(child)
    const from = Number(await client.getBlockNumber({ cacheTime: 0 })) + 1

    const license = { contracts, ...root, receiver: account, fee: 1_007n, share: 10_000_000 }
    for (const [cap, code] of [
      [{ fee: 1_006n }, 'remix-fee-raised'],
      [{ share: 9_999_999 }, 'remix-share-raised'],
    ]) {
      const call = encodeLicense({ ...license, ...cap })
      expect(
        await problemCode(estimatePaymentCost(client, { contracts, account, amount: 1_007n, call })),
      ).toBe(code)
    }
    const bought = await pay(encodeLicense(license), 1_007n)
    const { found } = await searchLogs(client, {
      query: toLicenseLogQuery({ contracts, account, ...root }),
      from,
    })
    const tokenId = found.value
    const held = {
      tokenId,
      holder: account,
      ipId: root.ipId,
      isRevoked: false,
      terms: { commercialRevShare: 10_000_000 },
    }
    expect((await getLicenses(client, { contracts, account })).licenses[0]).toMatchObject(held)
    expect(await getLicense(client, { contracts, tokenId: tokenId + 1n })).toBeUndefined()
    expect(await findLicenseIssue(client, { contracts, startBlock: from, tokenId })).toMatchObject({
      hash: bought.transactionHash,
    })

    const payees = await getPayees(client, { contracts, ...grandchild })
    expect(payees.ancestors.map(({ ipId }) => ipId)).toEqual([child.ipId, root.ipId])
    expect(dividePayment(33_336n, payees)).toEqual({
      registry: 0n,
      untraced: 0n,
      work: 26_669n,
      ancestors: [3_333n, 3_333n],
      rounding: 1n,
    })
    await pay(encodeRoyalty({ contracts, ...grandchild, amount: 33_336n }), 33_336n)
    const paid = await searchLogs(client, {
      query: toRoyaltyLogQuery({ contracts, account, ...grandchild }),
      from,
    })
    expect(paid.found.value).toBe(33_336n)

    // The root has 1,007 twice, 100 from its child and 3,333 from its grandchild. The child has 907 and 3,333.
    const tokens = [contracts.WIP, (await family.vault(root)).address]
    const ofBo = await earningsOf(bo.address, [], tokens)
    expect(ofBo).toMatchObject([{ ipId: root.ipId, toWallet: 1_811n, fromRemixes: 1_142n, isPartial: false }])
    const works = await earningsOf(account, [root, child, grandchild])
    expect(works).toMatchObject([
      { ipId: grandchild.ipId, toAccount: 26_669n, toWallet: 0n, debtors: [] },
      { ipId: root.ipId, toWallet: 3_635n, debtors: [grandchild.ipId, child.ipId] },
      { ipId: child.ipId, toWallet: 3_180n, fromRemixes: 2_500n },
    ])

    // Bo gets to the remixes first, and what was planned before that still goes through.
    await estimateClaimCost(client, { contracts, account, works })
    await transact(encodeCollect({ contracts, account: bo.address, works: ofBo }))
    await transact(encodeCollect({ contracts, account, works }))
    await transact(encodeMove({ contracts, account, ipId: grandchild.ipId, amount: 26_669n }))
    expect([await wip.read('balanceOf', bo.address), await wip.read('balanceOf', account)]).toEqual([
      1_811n,
      33_484n,
    ])
    await transact(encodeUnwrap({ contracts, amount: 33_484n }))
    const left = await earningsOf(account, [root, child, grandchild])
    expect(left).toMatchObject(
      Array(3).fill({ toWallet: 0n, toAccount: 0n, inAccount: 0n, isPartial: false }),
    )
    expect(await earningsOf(cy.address, [child, root])).toMatchObject([{ toWallet: 1_060n, fromRemixes: 0n }])
  })
}
