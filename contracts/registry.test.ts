import { decodeFunctionData, encodeFunctionData, parseEventLogs, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { parseCollectionCreated } from '#core/work/collection/create-collection.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { newMetadata, randomHex } from '#core/work/test/creator.ts'
import {
  artifact,
  contract,
  deployStranger,
  encodeCollectionWith,
  errorName,
  noConfig,
  verdict,
} from './test/calls.ts'
import { createFamily } from './test/family.ts'
import { needsUnsupportedModule, toLocalTerms, vectors } from './test/vectors.ts'

// Where this registry differs from Story's on purpose. README.md has the same list.

const { contracts, newCreator } = await openSandbox()
const ada = await newCreator()
const at = (name: string, address = contracts[name]) => contract(ada, name, address)
const { collection } = await ada.createCollection()
const { ipId, tokenId } = await ada.register(collection)

test.each(vectors.termCases.filter(needsUnsupportedModule))(
  'refuses terms with $change',
  async ({ base, change }) => {
    const terms = toLocalTerms({ ...vectors.outcomes[base], ...change }, contracts)
    expect(await verdict(ada, at('PILicenseTemplate').call('registerLicenseTerms', terms))).toMatchObject({
      error: change.royaltyPolicy
        ? 'PILicenseTemplate__RoyaltyPolicyNotWhitelisted'
        : 'PILicenseTemplate__CommercializerCheckerDoesNotSupportHook',
    })
  },
)

const configure = (id: bigint, change: object) =>
  at('LicensingModule').call('setLicensingConfig', ipId, contracts.PILicenseTemplate, id, {
    ...noConfig,
    isSet: true,
    ...change,
  })

test.each([
  ['SPGNFT__MintFeeNotSupported', encodeCollectionWith(ada, { mintFee: 1n, mintFeeToken: contracts.WIP })],
  [
    'IPAssetRegistry__ForeignChainNotSupported',
    at('IPAssetRegistry').call('register', 1n, collection, tokenId),
  ],
  ['LicensingModule__GroupsNotSupported', configure(1n, { expectGroupRewardPool: ada.address })],
  ['LicensingModule__GroupsNotSupported', configure(1n, { expectMinimumGroupRewardShare: 1 })],
  ['LicensingModule__InvalidLicenseTermsId', configure(99n, {})],
  ['AccessControlled__NotIpAccount', at('CoreMetadataViewModule').call('getCoreMetadata', collection)],
])('refuses with %s', async (error, call) => {
  expect(await verdict(ada, call)).toMatchObject({ error })
})

test('a collection and its implementation cannot be taken over by initializing them', async () => {
  const { args } = decodeFunctionData({
    abi: registrationWorkflowsAbi,
    data: encodeCollectionWith(ada, {}).data,
  })
  for (const address of [collection, contracts.SPGNFT])
    expect(await verdict(ada, at('SPGNFT', address).call('initialize', ...args))).toMatchObject({
      error: 'InvalidInitialization',
    })
})

test('a collection grants roles to its owner alone', async () => {
  const { receipt } = await ada.createCollection()
  const grants = parseEventLogs({ abi: artifact('SPGNFT').abi, eventName: 'RoleGranted', logs: receipt.logs })
  expect(grants.map(({ args }) => args.account)).toEqual([ada.address, ada.address])
})

test("a work's account answers only to the holder of its token", async () => {
  const account = at('IPAccountImpl', ipId)
  const attach = at('LicensingModule').call('attachLicenseTerms', ipId, contracts.PILicenseTemplate, 1n)
  const call = account.call('execute', attach.to, 0n, attach.data)
  expect(await verdict(ada, call)).toBe('accepted')
  expect(await verdict(ada, call, randomHex(20))).toMatchObject({ error: 'IPAccount__InvalidSigner' })
  const signers = [ada.address, randomHex(20), zeroAddress]
  expect(await Promise.all(signers.map((signer) => account.read('isValidSigner', signer, '0x')))).toEqual([
    '0x523e3260',
    '0x00000000',
    '0x00000000',
  ])
})

test('a receiver that may mint still cannot slip in a duplicate by calling back', async () => {
  const open = parseCollectionCreated(
    await ada.transact(encodeCollectionWith(ada, { isPublicMinting: true })),
    { contracts },
  )
  const { abi, address: recipient } = await deployStranger(ada, 'Reenterer')
  const throughWorkflow = (metadata) =>
    encodeRegistration({ contracts, collection: open, recipient, metadata, terms: ada.remix })
  const directly = (metadata) =>
    at('SPGNFT', open).call('mint', recipient, '', metadata.nftMetadataHash, false)

  for (const encode of [throughWorkflow, directly]) {
    const call = encode(newMetadata())
    await ada.transact({
      to: recipient,
      data: encodeFunctionData({ abi, functionName: 'arm', args: [call.to, call.data] }),
    })
    const [{ args }] = parseEventLogs({ abi, logs: (await ada.transact(call)).logs })
    expect(errorName(args.result)).toBe('SPGNFT__DuplicatedNFTMetadataHash')
  }
  expect(await at('SPGNFT', open).read('totalSupply')).toBe(2n)
})

test('only the module in charge can write to a record or move money', async () => {
  const { address } = ada
  const license = {
    ...{ licensorIpId: ipId, licenseTemplate: address, licenseTermsId: 1n },
    transferable: true,
    commercialRevShare: 0,
  }
  const calls = [
    at('LicenseRegistry').call('registerDerivativeIp', ipId, [address], [1n]),
    at('LicenseToken').call('mint', license, 1n, address, address),
    at('RoyaltyModule').call('payLicenseMintingFee', ipId, address, 1n),
    at('RoyaltyModule').call('onLicenseMinting', ipId, 0, '0x'),
    at('RoyaltyModule').call('onLinkToParents', ipId, [address], [1], '0x'),
    at('RoyaltyPolicyLAP').call('link', ipId, [address], [1]),
  ]
  for (const call of calls)
    expect((await verdict(ada, call)).error).toMatch(
      /__(CallerNotLicensingModule|NotAllowedCaller|NotRoyaltyModule)$/,
    )
})

test('a vault cannot be initialized again, take shares, or be claimed from through another policy', async () => {
  const family = createFamily(ada)
  const parent = await family.original()
  const child = await family.remix(parent)
  const [vault, other] = [await family.vault(parent), await family.vault(child)]
  const give = vault.call('transfer', other.address, 1n)
  const claim = [parent.ipId, parent.ipId, [child.ipId], [ada.address], [contracts.WIP]]
  for (const [error, call] of [
    ['InvalidInitialization', vault.call('initialize', ipId, ada.address)],
    ['InvalidInitialization', at('IpRoyaltyVault').call('initialize', ipId, ada.address)],
    ['ERC20InvalidReceiver', at('IPAccountImpl', parent.ipId).call('execute', give.to, 0n, give.data)],
    [
      'RoyaltyModule__NotWhitelistedOrRegisteredRoyaltyPolicy',
      at('RoyaltyWorkflows').call('claimAllRevenue', ...claim),
    ],
  ])
    expect(await verdict(ada, call)).toMatchObject({ error })
})

test('a pool that rounding has left short pays what it has, and the rest later', async () => {
  const family = createFamily(ada)
  const parent = await family.original({ commercialRevShare: 50_000_000 })
  const child = await family.remix(parent)
  const claim = async () => {
    await ada.transact(family.encodeClaim(parent, parent.ipId, [child]))
    return at('WIP').read('balanceOf', parent.ipId)
  }
  await family.pay(contracts.RoyaltyModule, 102n)
  for (const amount of [51n, 51n]) await ada.transact(family.encodeRoyalty(child, amount))
  expect(await claim()).toBe(50n)

  await ada.transact({ ...at('WIP').call('deposit'), value: 5n })
  await ada.transact(at('WIP').call('transfer', contracts.RoyaltyPolicyLAP, 5n))
  expect(await claim()).toBe(51n)
})
