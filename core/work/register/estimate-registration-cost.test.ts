import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { estimateRegistrationCost } from './estimate-registration-cost.ts'

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator({ funded: false })
const job = { contracts, terms: ada.remix }

test('gives the same figure with no account as for one with no funds', async () => {
  const anonymous = await estimateRegistrationCost(ada.client, job)
  const known = await estimateRegistrationCost(ada.client, { ...job, account: ada.address })
  expect(Number(anonymous.gas) / Number(known.gas)).toBeCloseTo(1, 2)
  expect(known.required).toBeGreaterThan(known.cost)
})

test('a wallet with just the required balance can finish, and pays about the cost', async () => {
  const { client, address } = ada
  const { cost, required } = await estimateRegistrationCost(client, { ...job, account: address })
  await client.setBalance({ address, value: required })
  const { collection } = await ada.createCollection()
  await ada.register(collection)
  const paid = Number(required - (await client.getBalance({ address })))
  expect(paid / Number(cost)).toBeGreaterThan(0.75)
  expect(paid / Number(cost)).toBeLessThanOrEqual(1)

  const next = await estimateRegistrationCost(client, { ...job, account: address, collection })
  await client.setBalance({ address, value: next.required })
  expect((await ada.register(collection)).tokenId).toBe(2n)
})

test('leaves the collection out when there is one, with or without an account', async () => {
  const grace = await newCreator()
  const { collection, receipt } = await grace.createCollection()
  const whole = await estimateRegistrationCost(grace.client, job)
  for (const account of [grace.address, undefined]) {
    const { gas } = await estimateRegistrationCost(grace.client, { ...job, account, collection })
    expect(whole.gas - gas).toBeGreaterThanOrEqual(receipt.gasUsed)
  }
})

test('says why there is no estimate', async () => {
  const terms = { ...job.terms, currency: randomHex(20) }
  const wrong = { ...contracts, LicenseAttachmentWorkflows: randomHex(20) }
  expect(await problemCode(estimateRegistrationCost(ada.client, { ...job, terms }))).toBe('terms-refused')
  expect(await problemCode(estimateRegistrationCost(ada.client, { ...job, contracts: wrong }))).toBe(
    'registry-missing',
  )
  expect(await problemCode(estimateRegistrationCost(await failingClient(), job))).toBe('rpc-unreachable')
})
