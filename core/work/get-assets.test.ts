import { expect, test } from 'vitest'
import { deployStranger } from '#contracts/test/calls.ts'
import { openAnyAnvil } from '#core/rpc/test/any-anvil.ts'
import { limitRpc } from '#core/rpc/test/limited-rpc.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { getAssets } from './get-assets.ts'
import { newMetadata, randomHex } from './test/creator.ts'
import { remixOf } from './test/remix-of.ts'
import { seedWorks } from './test/seed-works.ts'

const { network, contracts, newCreator } = await openAnyAnvil()
const ada = await newCreator()
const { collection } = await ada.createCollection()
const ipIds = await seedWorks(ada, collection, 30)
const burner = await deployStranger(ada, 'GasBurner')
const ids = (assets) => assets.map(({ ipId }) => ipId)

test('reads works in order, with parents and counts, in three requests, whatever else is asked for', async () => {
  const remix = await (await remixOf(ada, collection, { ipId: ipIds[0] }, { ipId: ipIds[1] }))()
  const { client, requests } = await limitRpc(network)
  const asked = [
    remix.ipId,
    ...Array.from({ length: 20 }, () => randomHex(20)),
    ...ipIds,
    ipIds[0].toLowerCase(),
  ]
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds: asked })

  expect([ids(assets), unreadable, requests.length]).toEqual([[remix.ipId, ...ipIds], [], 3])
  const termsId = assets[1].licenses[0].id
  expect(assets[0].parents).toEqual(ipIds.slice(0, 2).map((ipId) => ({ ipId, termsId })))
  expect(assets.slice(0, 4).map(({ remixCount }) => remixCount)).toEqual([0, 1, 1, 0])
  expect(assets[3]).toMatchObject({ parents: [], licensesIssued: 0 })
  expect(assets[3].expiresAt).toBeUndefined()
})

test('a remix expires with the terms that it was made under', async () => {
  const parent = await ada.register(collection, { terms: { ...ada.remix, expiration: 1000n } })
  const { ipId } = await (await remixOf(ada, collection, parent))()
  const [remix] = (await getAssets(ada.client, { contracts, ipIds: [ipId] })).assets
  expect(remix.expiresAt).toBe(remix.registeredAt + 1000)
})

test.each([{ gasCap: 600_000 }, { maxResponseBytes: 20_000 }])('splits to fit %o', async (limits) => {
  const { client, requests } = await limitRpc(network, limits)
  const expected = await getAssets(ada.client, { contracts, ipIds })
  expect(await getAssets(client, { contracts, ipIds })).toEqual(expected)
  expect(requests.length).toBeGreaterThan(3)
})

test.each([
  ['reverts', '0x5f5ffd'],
  ['burns all gas', '0xfe'],
  ['answers with two megabytes', '0x622000005ff3'],
])('a token that %s spoils no other', async (_, bytecode) => {
  const { collection } = await ada.createCollection()
  const { ipId } = await ada.register(collection)
  await ada.client.setCode({ address: collection, bytecode })

  const asked = [...ipIds.slice(0, 3), ipId, burner.address, ...ipIds.slice(3)]
  const { assets, unreadable } = await getAssets(ada.client, { contracts, ipIds: asked })
  expect(ids(assets).filter((each) => each !== ipId)).toEqual(ipIds)
  expect([...ids(assets), ...unreadable].filter((each) => !ipIds.includes(each))).toEqual([ipId])
})

test('a URI too long for the RPC to return makes that work alone unreadable', async () => {
  const metadata = { ...newMetadata(), ipMetadataURI: `data:,${'x'.repeat(12_000)}` }
  const { ipId } = await ada.register(collection, { metadata })
  const { client } = await limitRpc(network, { maxResponseBytes: 20_000 })
  const { assets, unreadable } = await getAssets(client, { contracts, ipIds: [ipIds[0], ipId, ipIds[1]] })
  expect([ids(assets), unreadable]).toEqual([ipIds.slice(0, 2), [ipId]])
})

test('an RPC that refuses every call is an outage, and no verdict on the works', async () => {
  const { client } = await limitRpc(network, { maxResponseBytes: 0 })
  expect(await problemCode(getAssets(client, { contracts, ipIds }))).toBe('rpc-unreachable')
})
