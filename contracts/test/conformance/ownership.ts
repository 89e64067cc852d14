import { type Address, getAddress, zeroHash } from 'viem'
import { beforeAll, expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { simulateCall } from '#core/transactions/send-call.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { parseRegistration } from '#core/work/register/find-registrations.ts'
import { type Creator, randomHex } from '#core/work/test/creator.ts'
import { canonical } from '../../deploy.ts'
import { contract, nameLogs, noConfig, verdict } from '../calls.ts'
import { operation } from '../vectors.ts'

export function ownership(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const pil = contracts.PILicenseTemplate
  const registry = contract(creator, 'IPAssetRegistry', contracts.IPAssetRegistry)
  const chainId = BigInt(client.chain.id)
  const read = (ipId: Address) => getAsset(client, { contracts, ipId })
  let nft: ReturnType<typeof contract>
  let metadata: typeof nft
  let licensing: typeof nft

  async function expectRefusals(...cases) {
    for (const [call, error, from] of cases)
      expect(await verdict(creator, call, from)).toMatchObject({ error })
  }

  beforeAll(async () => {
    const workflow = contract(creator, 'LicenseAttachmentWorkflows', contracts.LicenseAttachmentWorkflows)
    nft = contract(creator, 'SPGNFT', (await creator.createCollection()).collection)
    metadata = contract(creator, 'CoreMetadataModule', await workflow.read('CORE_METADATA_MODULE'))
    licensing = contract(creator, 'LicensingModule', await workflow.read('LICENSING_MODULE'))
  })

  test('a token can be registered, described and licensed step by step', async () => {
    await transact(nft.call('mint', account, 'ipfs://nft', randomHex(32), false))
    const tokenId = await nft.read('totalSupply')
    const registered = await transact(registry.call('register', chainId, nft.address, tokenId))
    const { ipId } = parseRegistration(registered, { contracts, collection: nft.address })
    expect((await read(ipId))?.metadata).toEqual({
      ipMetadataURI: '',
      ipMetadataHash: zeroHash,
      nftMetadataURI: 'ipfs://nft',
      nftMetadataHash: zeroHash,
    })

    const receipts = [
      registered,
      await transact(metadata.call('setAll', ipId, 'ipfs://ip', randomHex(32), randomHex(32))),
      await transact(licensing.call('attachLicenseTerms', ipId, pil, 1n)),
    ]
    const emitters = {
      ...canonical,
      ...contracts,
      CoreMetadataModule: metadata.address,
      LicensingModule: licensing.address,
    }
    expect(receipts.map(({ logs }) => nameLogs(logs, emitters))).toEqual(
      operation('own NFT: register, setAll, attach (no signature)').txs.map(({ events }) => events),
    )

    const repeat = await transact(registry.call('register', chainId, nft.address, tokenId))
    expect(nameLogs(repeat.logs, emitters)).toEqual(['IPAssetRegistry.IPAccountRegistered'])
  })

  test('only a token that exists can be registered', () =>
    expectRefusals(
      [registry.call('register', chainId, nft.address, 999n), 'ERC721NonexistentToken'],
      [registry.call('register', chainId, contracts.WIP, 1n), 'IPAssetRegistry__UnsupportedIERC721'],
    ))

  test('the rights go with the token, and the workflow keeps none', async () => {
    const { ipId, tokenId } = await creator.register(nft.address)
    const buyer = getAddress(randomHex(20))
    await transact(nft.call('transferFrom', account, buyer, tokenId))
    expect((await read(ipId))?.owner).toBe(buyer)

    for (const call of [
      metadata.call('setAll', ipId, 'ipfs://other', zeroHash, zeroHash),
      metadata.call('freezeMetadata', ipId),
      licensing.call('attachLicenseTerms', ipId, pil, 1n),
      licensing.call('setLicensingConfig', ipId, pil, 1n, noConfig),
    ]) {
      expect(await verdict(creator, call, buyer)).toBe('accepted')
      for (const from of [account, contracts.LicenseAttachmentWorkflows])
        await expectRefusals([call, 'AccessController__PermissionDenied', from])
    }
  })

  test('metadata can be rewritten until it is frozen', async () => {
    const { ipId } = await creator.register(nft.address)
    const rewrite = metadata.call('setAll', ipId, 'ipfs://other', zeroHash, zeroHash)
    await transact(rewrite)
    expect((await read(ipId))?.metadata.ipMetadataURI).toBe('ipfs://other')
    await transact(metadata.call('freezeMetadata', ipId))
    await expectRefusals([rewrite, 'CoreMetadataModule__MetadataAlreadyFrozen'])
  })

  test('terms can be added, disabled and enabled again', async () => {
    const { ipId } = await creator.register(nft.address)
    const disabled = async () => (await read(ipId))?.licenses.map((license) => license.disabled)
    await transact(licensing.call('attachLicenseTerms', ipId, pil, 1n))
    await transact(
      licensing.call('setLicensingConfig', ipId, pil, 1n, { ...noConfig, isSet: true, disabled: true }),
    )
    expect(await disabled()).toEqual([false, true])
    await transact(licensing.call('setLicensingConfig', ipId, pil, 1n, { ...noConfig, disabled: true }))
    expect(await disabled()).toEqual([false, false])
  })

  test('faulty licensing gets the same errors', async () => {
    const terms = { ...creator.remix, defaultMintingFee: 5n }
    const { ipId } = await creator.register(nft.address, { terms })
    const id = (await read(ipId))?.licenses[0].id
    const attach = (...args) => licensing.call('attachLicenseTerms', ...args)
    const configure = (id, change) =>
      licensing.call('setLicensingConfig', ipId, pil, id, { ...noConfig, isSet: true, ...change })
    const record = contract(creator, 'LicenseRegistry', contracts.LicenseRegistry)
    const badShare = 'LicensingModule__CurrentLicenseNotAllowOverrideRoyaltyPercent'

    expect(await verdict(creator, configure(id, { mintingFee: 5n, commercialRevShare: 10_000_000 }))).toBe(
      'accepted',
    )
    await expectRefusals(
      [attach(ipId, pil, id), 'LicenseRegistry__LicenseTermsAlreadyAttached'],
      [attach(ipId, pil, 2n ** 64n), 'LicensingModule__LicenseTermsNotFound'],
      [attach(ipId, account, 1n), 'LicensingModule__LicenseTermsNotFound'],
      [attach(account, pil, 1n), 'AccessControlled__NotIpAccount'],
      [configure(0n, {}), 'LicensingModule__InvalidLicenseTermsId'],
      [configure(1n, { licensingHook: account }), 'LicensingModule__InvalidLicensingHook'],
      [configure(1n, { mintingFee: 1n }), 'LicensingModule__MintingFeeRequiresRoyaltyPolicy'],
      [configure(1n, { commercialRevShare: 1 }), badShare],
      [configure(id, { mintingFee: 5n, commercialRevShare: 9_999_999 }), badShare],
      [configure(id, { mintingFee: 4n }), 'LicensingModule__LicensingConfigMintingFeeBelowLicenseTerms'],
      [record.call('attachLicenseTermsToIp', ipId, pil, 1n), 'LicenseRegistry__CallerNotLicensingModule'],
      [
        record.call('setLicensingConfigForLicense', ipId, pil, 1n, noConfig),
        'LicenseRegistry__CallerNotLicensingModule',
      ],
      [record.call('getAttachedLicenseTerms', ipId, 1n), 'LicenseRegistry__IndexOutOfBounds'],
      [record.call('getLicensingConfig', ipId, account, 1n), 'LicenseRegistry__UnregisteredLicenseTemplate'],
    )
  })

  test("the owner alone moves WIP out of a work's account, and unwraps it", async () => {
    const { ipId, tokenId } = await creator.register(nft.address)
    const wip = contract(creator, 'WIP', contracts.WIP)
    const ipAccount = contract(creator, 'IPAccountImpl', ipId)
    const send = async (call) =>
      nameLogs((await transact(call)).logs, { ...contracts, 'IPAccount/other': ipId })

    expect(await send({ ...wip.call('deposit'), value: 7n })).toEqual(['WIP.Transfer(20)', 'WIP.Deposit'])
    await transact(wip.call('transfer', ipId, 7n))
    const move = (amount: bigint) =>
      ipAccount.call('execute', wip.address, 0n, wip.call('transfer', account, amount).data)
    expect(await problemCode(simulateCall(client, { account: randomHex(20), call: move(7n) }))).toBe(
      'reverted',
    )
    await expectRefusals(
      [move(8n), 'InsufficientBalance'],
      [wip.call('transferFrom', ipId, account, 1n), 'InsufficientAllowance'],
      [wip.call('transfer', wip.address, 0n), 'ERC20InvalidReceiver'],
      [wip.call('approve', account, 1n), 'ERC20InvalidSpender'],
      [ipAccount.call('execute', account, 0n, '0x', 1), 'IPAccount__InvalidOperation'],
      [ipAccount.call('execute', account, 0n, '0x01'), 'IPAccount__InvalidCalldata'],
      [nft.call('safeTransferFrom', account, ipId, tokenId), 'SelfOwnDetected'],
    )

    const state = await ipAccount.read('state')
    expect(await send(move(7n))).toEqual(
      operation('move claimed WIP from IP account to wallet').txs[0].events,
    )
    expect(await ipAccount.read('state')).not.toBe(state)
    const reserve = await client.getBalance(wip)
    expect(await send(wip.call('withdraw', 7n))).toEqual(['WIP.Transfer(20)', 'WIP.Withdrawal'])
    expect(await client.getBalance(wip)).toBe(reserve - 7n)
  })
}
