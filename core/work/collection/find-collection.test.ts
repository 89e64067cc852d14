import { getAddress } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openDevice, serveExplorer } from '#core/portfolio/test/device.ts'
import { openAnyAnvil } from '#core/rpc/test/any-anvil.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { grantAdmin, makeCollection } from '#core/work/test/collections.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { findCollection } from './find-collection.ts'

const { network, contracts, newCreator } = await openAnyAnvil()
const [ada, eve] = [await newCreator(), await newCreator()]
const { collection } = await ada.createCollection()
const work = await ada.register(collection)
await makeCollection(eve, { owner: ada.address })
await ada.client.mine({ blocks: 200, interval: 2 })

test('a second device finds the collection in the logs, without walking the nonces, and remembers it', async () => {
  const { site, requests, storage } = await openDevice(network, { maxRange: 50 })
  expect(await findCollection(site, ada.address)).toBe(collection)
  const counted = requests
    .filter(({ method }) => method === 'eth_getTransactionCount')
    .map(({ params }) => params[0])
  expect(counted).not.toContain(contracts.RegistrationWorkflows)
  expect([...storage.values()]).toContain(collection)
})

test('a wallet that has never acted is not searched for', async () => {
  const { site, requests } = await openDevice(network)
  expect(await findCollection(site, getAddress(randomHex(20)))).toBeUndefined()
  expect(requests.map(({ method }) => method).sort()).toEqual(['eth_getCode', 'eth_getTransactionCount'])
})

test("a stranger's collection is not adopted, and the wallet's own empty one is", async () => {
  const bo = await newCreator()
  await bo.client.setNonce({ address: bo.address, nonce: 1 })
  await makeCollection(eve, { owner: bo.address })
  await grantAdmin(eve, await makeCollection(eve), bo.address)
  expect(await findCollection((await openDevice(network)).site, bo.address)).toBeUndefined()

  const { collection } = await bo.createCollection()
  await makeCollection(eve, { owner: bo.address })
  expect(await findCollection((await openDevice(network)).site, bo.address)).toBe(collection)
})

test("beyond the search's reach, the explorer leads to it", async () => {
  const transfer = { collection, tokenId: work.tokenId, hash: work.receipt.transactionHash }
  const explorerUrl = await serveExplorer(ada.address, [transfer])
  const { site } = await openDevice({ ...network, explorerUrl }, { maxRange: 2 })
  expect(await findCollection(site, ada.address)).toBe(collection)
})

test('the search is bounded, and "not found" needs the worker to agree', async () => {
  const { site, logQueries } = await openDevice(network, { maxRange: 2 })
  const fractions = []
  const onProgress = (fraction) => fractions.push(fraction)
  expect(await problemCode(findCollection(site, ada.address, { onProgress }))).toBe('worker-unreachable')
  expect([fractions.length, fractions.at(-1)]).toEqual([30, 1])

  const send = fetch
  const worker = vi.spyOn(globalThis, 'fetch')
  onTestFinished(() => worker.mockRestore())
  worker.mockImplementation(async (url, init) =>
    String(url).startsWith('/api/') ? Response.json({ collections: [] }) : send(url, init),
  )
  const before = logQueries().length
  expect(await findCollection(site, ada.address)).toBeUndefined()
  expect(logQueries().length - before).toBeLessThan(15)
})

test('an outage is not "no collection"', async () => {
  const { site } = await openDevice(network, { answers: 4 })
  expect(await problemCode(findCollection(site, ada.address))).toBe('rpc-unreachable')
})
