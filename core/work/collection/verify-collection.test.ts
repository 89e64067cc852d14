import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { verifyCollection } from './verify-collection.ts'

// Forgeries and collections with other settings are in the conformance suite.

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const { collection } = await ada.createCollection()
const hint = { contracts, collection, account: ada.address }

test('accepts the first collection of a registry, and one among many', async () => {
  expect(await verifyCollection(ada.client, hint)).toBe(true)
  await ada.client.setNonce({ address: contracts.RegistrationWorkflows, nonce: 127 })
  const later = [await ada.createCollection(), await ada.createCollection()]
  await ada.client.setNonce({ address: contracts.RegistrationWorkflows, nonce: 4_100 })
  for (const { collection } of later)
    expect(await verifyCollection(ada.client, { ...hint, collection })).toBe(true)
})

test.each([
  ["someone else's collection", { account: randomHex(20) }],
  ['an empty address', { collection: randomHex(20) }],
  ['another kind of contract', { collection: contracts.WIP }],
  ['text that is no address', { collection: '0xnonsense' as const }],
])('refuses %s', async (_, change) => {
  expect(await verifyCollection(ada.client, { ...hint, ...change })).toBe(false)
})

test.each([0, 1, 2])('does not say "no" when the RPC fails after %i answers', async (answers) => {
  expect(await problemCode(verifyCollection(await failingClient({ answers }), hint))).toBe('rpc-unreachable')
})
