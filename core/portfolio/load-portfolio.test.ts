import { getAddress } from 'viem'
import { expect, test } from 'vitest'
import { openAnyAnvil } from '#core/rpc/test/any-anvil.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { giveAway, grantAdmin, makeCollection } from '#core/work/test/collections.ts'
import { newMetadata, randomHex } from '#core/work/test/creator.ts'
import { seedWorks } from '#core/work/test/seed-works.ts'
import { addPasted } from './add-pasted.ts'
import { loadPortfolio } from './load-portfolio.ts'
import { openDevice, serveExplorer } from './test/device.ts'

const { network, newCreator } = await openAnyAnvil()
const [ada, eve] = [await newCreator(), await newCreator()]
const account = ada.address

const { collection, receipt: creation } = await ada.createCollection()
const own = await seedWorks(ada, collection, 14)
const gift = await ada.register(collection, { recipient: eve.address })
await giveAway(ada, collection, 1n, eve.address)

const commons = await makeCollection(eve, { isPublicMinting: true })
const inCommons = await ada.register(commons)
const sold = await ada.register(commons)
await giveAway(ada, commons, sold.tokenId, eve.address)
const unrelated = await eve.register(commons)
const spam = await eve.register(commons, { recipient: account })
const passedOn = await eve.register(commons, { recipient: account })
await giveAway(ada, commons, passedOn.tokenId, eve.address)

// Eve names Ada as the owner of one collection, and makes her an admin of another, after filling both.
const inHerName = await makeCollection(eve, { owner: account, isPublicMinting: true })
const planted = await eve.register(inHerName, { recipient: account })
const handedOver = await makeCollection(eve)
const foisted = await eve.register(handedOver, { recipient: account })
await eve.register(handedOver)
const grant = await grantAdmin(eve, handedOver, account)
await ada.client.mine({ blocks: 300, interval: 2 })

const ownWorks = {
  ...Object.fromEntries(own.map((ipId) => [ipId, 'own'])),
  ...{ [own[0]]: 'transferred', [gift.ipId]: 'transferred' },
}
const everything = {
  ...ownWorks,
  ...{ [inCommons.ipId]: 'own', [sold.ipId]: 'transferred' },
  ...{ [spam.ipId]: 'received', [planted.ipId]: 'received', [foisted.ipId]: 'received' },
}
const statuses = ({ holdings }) =>
  Object.fromEntries(holdings.map(({ asset, status }) => [asset.ipId, status]))
const hints = [{ collection, block: Number(creation.blockNumber) }]

/** Every report, and how many requests it took. */
async function watch({ site, requests }, options = {}) {
  const reports = []
  const onProgress = (report) => reports.push({ ...report, requests: requests.length })
  const last = await loadPortfolio(site, { account, onProgress, ...options })
  return { ...last, reports, first: reports.find(({ holdings }) => holdings.length > 0) }
}

test.each([{}, { maxRange: 20, maxResults: 10, throttleEvery: 25, isPruned: true }])(
  'with no hint and the limits %o, the logs say whose each work is',
  async (limits) => {
    const portfolio = await watch(await openDevice(network, limits))
    expect(statuses(portfolio)).toEqual(everything)
    expect(portfolio).toMatchObject({ status: 'complete', progress: 1, collections: hints, unreadable: [] })
    // Nothing is called complete, or put on the wrong shelf, along the way.
    for (const report of portfolio.reports) {
      expect(report.status).toBe('searching')
      expect(everything).toMatchObject(statuses(report))
    }
  },
)

test('a shared link brings the first works before any scan', async () => {
  const { first } = await watch(await openDevice(network, { maxRange: 50 }), { hints })
  expect(first.holdings).toHaveLength(12)
  expect(first.requests).toBeLessThanOrEqual(8)
})

test('a link without a block finds the creation by the date of the first work', async () => {
  const { first } = await watch(await openDevice(network, { maxRange: 50 }), { hints: [{ collection }] })
  expect(first.collections).toEqual(hints)
  expect(first.progress).toBeLessThan(0.5)
})

test("a stranger's link puts nothing among the wallet's works", async () => {
  const block = Number(grant.blockNumber)
  const forged = [handedOver, inHerName, commons, getAddress(randomHex(20))].map((collection) => ({
    collection,
    block,
  }))
  expect(statuses(await watch(await openDevice(network), { hints: forged }))).toEqual(everything)
})

test("the explorer's hints serve where the RPC has no logs, and its lies do not", async () => {
  const transfer = ({ tokenId, receipt }) => ({ collection: commons, tokenId, hash: receipt.transactionHash })
  const lie = { ...transfer(inCommons), tokenId: unrelated.tokenId }
  const explorerUrl = await serveExplorer(account, [...[inCommons, sold, spam].map(transfer), lie])
  const portfolio = await watch(await openDevice({ ...network, explorerUrl }, { maxRange: 0 }))
  expect(statuses(portfolio)).toEqual({
    [inCommons.ipId]: 'own',
    [sold.ipId]: 'transferred',
    [spam.ipId]: 'received',
  })
  expect(portfolio).toMatchObject({ status: 'stopped', problem: { code: 'logs-refused' } })
})

test('a pasted id or transaction is looked up, and shows before any scan', async () => {
  const device = await openDevice(network, { maxRange: 50 })
  const paste = (text) => addPasted(device.site, account, text)
  expect(await paste(`https://example.com/asset/1/${inCommons.ipId}`)).toEqual([inCommons.ipId])
  expect(await paste(` ${sold.receipt.transactionHash} `)).toEqual([sold.ipId])
  expect(await problemCode(paste(unrelated.ipId))).toBe('paste-unrelated')
  expect(await problemCode(paste(randomHex(32)))).toBe('paste-not-found')
  expect(await problemCode(paste(account))).toBe('paste-not-found')
  expect(await problemCode(paste('0x12'))).toBe('paste-malformed')

  const { first } = await watch(device)
  expect([statuses(first), first.progress]).toEqual([
    { [inCommons.ipId]: 'own', [sold.ipId]: 'transferred' },
    0,
  ])
})

test('an outage at any point stops the search, and is never an empty or a whole portfolio', async () => {
  const healthy = await openDevice(network)
  await watch(healthy)
  for (let answers = 0; answers < healthy.requests.length; answers += 2) {
    const portfolio = await watch(await openDevice(network, { answers }))
    expect(portfolio).toMatchObject({ status: 'stopped', problem: { code: 'rpc-unreachable' } })
    expect(everything).toMatchObject(statuses(portfolio))
  }
})

test('a second visit scans only the margin, and a stopped one carries on', async () => {
  const device = await openDevice(network, { maxRange: 20, answers: 16 })
  const { status, progress } = await watch(device)
  expect(status).toBe('stopped')
  device.limits.answers = undefined
  const resumed = await watch(device)
  expect(resumed.reports[0].progress).toBeGreaterThan(0)
  expect(resumed.reports[0].progress).toBeLessThan(progress)

  device.requests.length = 0
  expect(statuses(await watch(device))).toEqual(everything)
  const head = Number(await ada.client.getBlockNumber({ cacheTime: 0 }))
  expect(Math.min(...device.logQueries().map(({ fromBlock }) => Number(fromBlock)))).toBe(head - 63)
  expect(device.requests.map(({ method }) => method)).not.toContain('eth_getTransactionReceipt')

  const [, cursor] = [...device.storage].find(([key]) => key.startsWith('scan.v1.'))
  expect(Object.keys(JSON.parse(cursor))).toEqual(['anchor', 'scanned', 'foundings', 'arrivals', 'tokens'])

  for (const key of device.storage.keys()) device.storage.set(key, '{"anchor":7')
  expect(statuses(await watch(device))).toEqual(everything)
})

test.each([
  ['within the margin', 10, 10],
  ['past the margin', 100, 100],
  ['to a shorter chain', 100, 1],
])('a chain rewritten %s does not poison the cursor', async (_, before, after) => {
  const { address: account, client, register } = await newCreator()
  const device = await openDevice(network)
  const id = await client.snapshot()
  await client.mine({ blocks: before })
  expect(await watch(device, { account })).toMatchObject({ status: 'complete', holdings: [] })

  await client.revert({ id })
  const { ipId } = await register(commons)
  await client.mine({ blocks: after })
  expect(statuses(await watch(device, { account }))).toEqual({ [ipId]: 'own' })
})

test("a stranger's token that is too large to read hides no other, and is reported", async () => {
  const { address: account, register } = await newCreator()
  const earlier = await register(commons)
  const metadata = { ...newMetadata(), ipMetadataURI: 'x'.repeat(16_000) }
  const { ipId } = await eve.register(commons, { recipient: account, metadata })
  const portfolio = await watch(await openDevice(network, { maxResponseBytes: 30_000 }), { account })
  expect(statuses(portfolio)).toEqual({ [earlier.ipId]: 'own' })
  expect(portfolio).toMatchObject({ status: 'stopped', progress: 1, unreadable: [{ ipId, isOwn: false }] })
})

test('leaving the page ends the requests', async () => {
  const device = await openDevice(network, { maxRange: 5 })
  const controller = new AbortController()
  const onProgress = () => controller.abort()
  await expect(watch(device, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  })
  expect(device.logQueries()).toEqual([])
})
