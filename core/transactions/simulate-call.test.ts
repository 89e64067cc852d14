import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { encodeCreateCollection } from '#core/work/collection/create-collection.ts'
import { encodeRegistration } from '#core/work/register/encode-registration.ts'
import { newMetadata, randomHex } from '#core/work/test/creator.ts'
import { simulateCall } from './send-call.ts'

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const account = ada.address
const call = encodeCreateCollection({ contracts, owner: account, name: 'Works', symbol: 'WORKS' })
const { collection } = await ada.createCollection()

test('gives a limit with room to spare, also to an account with no funds', async () => {
  const { gas } = await simulateCall(ada.client, { account: randomHex(20), call })
  const { gasUsed } = await ada.transact(call)
  expect(Number(gas) / Number(gasUsed)).toBeGreaterThan(1.15)
  expect(Number(gas) / Number(gasUsed)).toBeLessThan(1.3)
})

test('keeps the limit under the cap, and refuses a call that cannot fit', async () => {
  const withName = (length: number) => ({
    account,
    call: encodeCreateCollection({ contracts, owner: account, name: 'n'.repeat(length), symbol: 'N' }),
  })
  expect(await simulateCall(ada.client, withName(21_000))).toEqual({ gas: 16_777_216n })
  expect(await problemCode(simulateCall(ada.client, withName(26_000)))).toBe('tx-too-large')
})

test('runs as the given account', async () => {
  const call = encodeRegistration({
    contracts,
    collection,
    recipient: account,
    metadata: newMetadata(),
    terms: ada.remix,
  })
  expect(await problemCode(simulateCall(ada.client, { account: randomHex(20), call }))).toBe(
    'collection-closed',
  )
})

test('refuses a call to an address with no code', async () => {
  const lost = { ...call, to: randomHex(20) }
  expect(await problemCode(simulateCall(ada.client, { account, call: lost }))).toBe('registry-missing')
})

test('reports an RPC that is down', async () => {
  expect(await problemCode(simulateCall(await failingClient(), { account, call }))).toBe('rpc-unreachable')
})
