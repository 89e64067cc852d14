import { createClient, http } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { newMetadata, randomHex } from '#core/work/test/creator.ts'
import { dryRunRegistration } from './dry-run-registration.ts'

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const { collection } = await ada.createCollection()
const work = { contracts, account: ada.address, metadata: newMetadata(), terms: ada.remix }
const bothWays = [{}, { collection }]

test.each(bothWays)('passes a sound registration and changes nothing: %#', async (where) => {
  const before = await ada.client.getBlockNumber({ cacheTime: 0 })
  await dryRunRegistration(ada.client, { ...work, ...where })
  expect(await ada.client.getBlockNumber({ cacheTime: 0 })).toBe(before)
})

test.each(bothWays)('names terms that would be refused: %#', async (where) => {
  const terms = { ...work.terms, currency: randomHex(20) }
  expect(await problemCode(dryRunRegistration(ada.client, { ...work, ...where, terms }))).toBe(
    'terms-refused',
  )
})

test.each(bothWays)('is not fooled by an address with no code: %#', async (where) => {
  const wrong = { ...contracts, LicenseAttachmentWorkflows: randomHex(20) }
  expect(await problemCode(dryRunRegistration(ada.client, { ...work, ...where, contracts: wrong }))).toBe(
    'registry-missing',
  )
})

test.each(bothWays)('reports an RPC that is down: %#', async (where) => {
  expect(await problemCode(dryRunRegistration(await failingClient(), { ...work, ...where }))).toBe(
    'rpc-unreachable',
  )
})

test('finds an account that cannot hold tokens before it pays for a collection', async () => {
  expect(await problemCode(dryRunRegistration(ada.client, { ...work, account: contracts.WIP }))).toBe(
    'wallet-cannot-receive',
  )
})

test('holds when someone else makes a collection between its requests', async () => {
  const transport = http(undefined, { onFetchRequest: async () => void (await ada.createCollection()) })
  await expect(
    dryRunRegistration(createClient({ chain: ada.chain, transport }), work),
  ).resolves.toBeUndefined()
})

test('holds when a batching client runs several at once', async () => {
  const client = createClient({
    chain: ada.chain,
    transport: http(),
    batch: { multicall: { wait: 20, batchSize: 0 } },
  })
  const runs = [dryRunRegistration(client, work), dryRunRegistration(client, work)]
  await expect(Promise.all(runs)).resolves.toHaveLength(2)
})
