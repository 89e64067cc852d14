import { encodeFunctionData, getAddress, parseEventLogs, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { getAsset } from '#core/work/get-assets.ts'
import { type Creator, randomHex } from '#core/work/test/creator.ts'
import { deployStranger, errorName, verdict } from '../calls.ts'
import { createFamily } from '../family.ts'

export function licenses(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const family = createFamily(creator)
  const { original, encodeMint, expectAsMeasured } = family
  const token = family.at('LicenseToken')
  const errorOf = async (call) => (await verdict(creator, call)).error

  test('events come in the measured order', async () => {
    const free = await transact(encodeMint(await original(family.social)))
    await expectAsMeasured([free], 'mintLicenseTokens: free, non-commercial')

    const work = await original({ defaultMintingFee: 100n })
    await transact(family.at('RoyaltyModule').call('deployVault', work.ipId))
    await family.emptyWallet()
    const receipts = [...(await family.pay(contracts.RoyaltyModule, 100n)), await transact(encodeMint(work))]
    await expectAsMeasured(receipts, 'mintLicenseTokens: 1 WIP fee, wallet holds no WIP', [work])
  })

  test('each token costs the fee, is counted, and records the share that was in force', async () => {
    const work = await original({ defaultMintingFee: 100n })
    await family.configure(work, { mintingFee: 110n, commercialRevShare: 15_000_000 })
    const to = getAddress(randomHex(20))
    const first = await token.read('totalMintedTokens')
    await family.pay(contracts.RoyaltyModule, 330n)
    expect(await errorOf(encodeMint(work, { amount: 3n, maxFee: 329n }))).toBe(
      'LicensingModule__MintingFeeExceedMaxMintingFee',
    )
    expect(await errorOf(encodeMint(work, { maxShare: 14_999_999 }))).toBe(
      'LicenseToken__CommercialRevenueShareExceedMaxRevenueShare',
    )
    await transact(encodeMint(work, { amount: 3n, to, maxFee: 330n, maxShare: 15_000_000 }))

    expect(await getAsset(client, { contracts, ipId: work.ipId })).toMatchObject({ licensesIssued: 3 })
    expect(await (await family.vault(work)).read('claimableRevenue', work.ipId, contracts.WIP)).toBe(330n)
    expect(await token.read('tokenOfOwnerByIndex', to, 2n)).toBe(first + 2n)
    expect(await token.read('getLicenseTokenMetadata', first)).toEqual({
      ...{
        licensorIpId: work.ipId,
        licenseTemplate: contracts.PILicenseTemplate,
        licenseTermsId: work.termsId,
      },
      ...{ transferable: true, commercialRevShare: 15_000_000 },
    })
  })

  test('refuses what Story refuses', async () => {
    const [work, withdrawn] = await family.originals(2)
    await family.configure(withdrawn, { disabled: true })
    const full = await family.remix(await original({ commercialRevShare: 60_000_000 }))
    const expired = await family.expiredRemix()
    const refusals = {
      LicensingModule__MintAmountZero: encodeMint(work, { amount: 0n }),
      LicensingModule__ReceiverZeroAddress: encodeMint(work, { to: zeroAddress }),
      ERC721InvalidReceiver: encodeMint(work, { to: contracts.WIP }),
      LicensingModule__LicensorIpNotRegistered: encodeMint({ ipId: account, termsId: 1n }),
      LicenseRegistry__LicenseTermsNotExists: encodeMint({ ...work, termsId: 2n ** 64n }),
      LicensingModule__LicenseDisabled: encodeMint(withdrawn),
      LicensingModule__LicenseDenyMintLicenseToken: encodeMint({ ...full, termsId: 1n }),
      RoyaltyPolicyLAP__AboveMaxPercent: encodeMint(full),
      LicenseRegistry__ParentIpExpired: encodeMint(expired),
      RoyaltyModule__IpExpired: family.encodeRoyalty(expired, 1n),
    }
    expect(await Promise.all(Object.values(refusals).map(errorOf))).toEqual(Object.keys(refusals))
  })

  test('a license that is not transferable leaves only the work that granted it', async () => {
    const work = await original({ transferable: false })
    const id = await token.read('totalMintedTokens')
    await transact(encodeMint(work, { to: work.ipId }))
    await family.execute(work, token.call('transferFrom', work.ipId, account, id))
    expect(await errorOf(token.call('transferFrom', account, randomHex(20), id))).toBe(
      'LicenseToken__NotTransferable',
    )
  })

  test('a receiver cannot mint again from inside a mint', async () => {
    const { abi, address: to } = await deployStranger(creator, 'Reenterer')
    const call = encodeMint(await original(), { to })
    await transact({ to, data: encodeFunctionData({ abi, functionName: 'arm', args: [call.to, call.data] }) })
    const [{ args }] = parseEventLogs({ abi, logs: (await transact(call)).logs })
    expect(errorName(args.result)).toBe('ReentrancyGuardReentrantCall')
  })
}
