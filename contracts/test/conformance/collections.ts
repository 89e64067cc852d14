import { pad, parseEventLogs, zeroHash } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { parseCollectionCreated } from '#core/work/collection/create-collection.ts'
import { verifyCollection } from '#core/work/collection/verify-collection.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { type Creator, newMetadata, randomHex } from '#core/work/test/creator.ts'
import { artifact, contract, deployStranger, encodeCollectionWith, nameLogs, verdict } from '../calls.ts'
import { operation } from '../vectors.ts'

const minterRole = pad('0x01')

export function collections(creator: Creator) {
  const { client, contracts, address: account, remix: terms, transact } = creator
  const work = () => ({ contracts, account, recipient: account, metadata: newMetadata(), terms })
  const createWith = async (change: object) =>
    parseCollectionCreated(await transact(encodeCollectionWith(creator, change)), { contracts })

  test("a new collection is its owner's, and announces it", async () => {
    const { collection, receipt } = await creator.createCollection()
    const [measured] = operation('createCollection').txs
    expect((await client.getTransaction({ hash: receipt.transactionHash })).input.slice(0, 10)).toBe(
      measured.selector,
    )

    // Story also announces its upgrade beacon, and grants both roles to each of its five workflows.
    const kinds = (events: string[]) =>
      [...new Set(events)].filter((event) => event !== 'SPGNFT.BeaconUpgraded')
    expect(kinds(nameLogs(receipt.logs, { ...contracts, SPGNFT: collection }))).toEqual(
      kinds(measured.events),
    )
    const grants = parseEventLogs({
      abi: artifact('SPGNFT').abi,
      eventName: 'RoleGranted',
      logs: receipt.logs,
    })
    expect(grants.slice(0, 2).map(({ args }) => args)).toEqual(
      [zeroHash, minterRole].map((role) => ({ role, account, sender: contracts.RegistrationWorkflows })),
    )

    const nft = contract(creator, 'SPGNFT', collection)
    const getters = ['name', 'symbol', 'totalSupply', 'mintOpen']
    expect(await Promise.all(getters.map((getter) => nft.read(getter)))).toEqual(['Works', 'WORKS', 0n, true])
    expect(await verifyCollection(client, { contracts, collection, account })).toBe(true)
  })

  test('a stranger has no way into a private collection', async () => {
    const { collection } = await creator.createCollection()
    const nft = contract(creator, 'SPGNFT', collection)
    const stranger = randomHex(20)
    const register = encodeRegistration({ ...work(), collection })

    const { error, selector } = operation('stranger mints into private collection')
    expect(await verdict(creator, register, stranger)).toEqual({ error, selector })
    expect(await problemCode(dryRunRegistration(client, { ...work(), collection, account: stranger }))).toBe(
      'collection-closed',
    )

    for (const [call, error] of [
      [nft.call('mint', stranger, '', zeroHash, true), 'SPGNFT__MintingDenied'],
      [
        nft.call('mintByPeriphery', stranger, stranger, '', zeroHash, true),
        'SPGNFT__CallerNotPeripheryContract',
      ],
      [nft.call('setPublicMinting', true), 'AccessControlUnauthorizedAccount'],
      [nft.call('setMintOpen', false), 'AccessControlUnauthorizedAccount'],
      [nft.call('grantRole', minterRole, stranger), 'AccessControlUnauthorizedAccount'],
    ] as const)
      expect(await verdict(creator, call, stranger)).toMatchObject({ error })

    // Not even for the owner, since anyone can call through Multicall3.
    const multicall = contract(creator, 'Multicall3', contracts.Multicall3)
    const relayed = multicall.call('aggregate3', [
      { target: register.to, allowFailure: false, callData: register.data },
    ])
    expect(await verdict(creator, relayed)).toMatchObject({
      selector: operation('batch via Multicall3 into private collection').selector,
    })
  })

  test('a public collection takes anyone, so it is not the one to use', async () => {
    const collection = await createWith({ isPublicMinting: true })
    expect(await verdict(creator, encodeRegistration({ ...work(), collection }), randomHex(20))).toBe(
      'accepted',
    )
    expect(await verifyCollection(client, { contracts, collection, account })).toBe(false)
  })

  test('a base URI changes what tokens point to, so it is not the one to use', async () => {
    const collection = await createWith({ baseURI: 'base/' })
    const { metadata } = await creator.register(collection)
    expect(await contract(creator, 'SPGNFT', collection).read('tokenURI', 1n)).toBe(
      `base/${metadata.nftMetadataURI}`,
    )
    expect(await verifyCollection(client, { contracts, collection, account })).toBe(false)
  })

  test.each([
    ['SPGNFT__MaxSupplyReached', (nft) => nft.call('mint', account, '', zeroHash, true)],
    ['SPGNFT__MintingClosed', (nft) => nft.call('setMintOpen', false)],
    ['Workflow__CallerNotAuthorizedToMint', (nft) => nft.call('renounceRole', minterRole, account)],
  ])('a collection that answers %s is not the one to use', async (error, spoil) => {
    const collection = await createWith({ maxSupply: 1 })
    await transact(spoil(contract(creator, 'SPGNFT', collection)))
    expect(await verdict(creator, encodeRegistration({ ...work(), collection }))).toMatchObject({ error })
    expect(await verifyCollection(client, { contracts, collection, account })).toBe(false)
  })

  test('a collection in which the account only mints is not its own', async () => {
    const { collection } = await creator.createCollection()
    const guest = randomHex(20)
    await transact(contract(creator, 'SPGNFT', collection).call('grantRole', minterRole, guest))
    await dryRunRegistration(client, { ...work(), collection, account: guest })
    expect(await verifyCollection(client, { contracts, collection, account: guest })).toBe(false)
  })

  test('a forgery that passes a dry run is still found out', async () => {
    const { address: collection } = await deployStranger(creator, 'ForgedCollection')
    await dryRunRegistration(client, { ...work(), collection })
    expect(await verifyCollection(client, { contracts, collection, account })).toBe(false)
  })

  test('a collection needs room for a token', async () => {
    const empty = encodeCollectionWith(creator, { maxSupply: 0 })
    expect(await verdict(creator, empty)).toMatchObject({ error: 'SPGNFT__ZeroMaxSupply' })
  })
}
