import { expect, test } from 'vitest'
import { ipAccountAbi } from '#core/rpc/abi/assets.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { parseRegistration } from './find-registrations.ts'

const { network, contracts, newCreator } = await openSandbox()
const ada = await newCreator()
const { collection, receipt: creation } = await ada.createCollection()
await ada.register(collection)
const { receipt } = await ada.register(collection)

test('gives the ids of the new work', async () => {
  const { ipId, tokenId } = parseRegistration(receipt, { contracts, collection })
  expect(tokenId).toBe(2n)
  const token = await ada.client.readContract({ address: ipId, abi: ipAccountAbi, functionName: 'token' })
  expect(token).toEqual([BigInt(network.id), collection, 2n])
})

test.each([
  ['a successful transaction that registered nothing', creation.logs, collection],
  [
    'the event from another contract',
    receipt.logs.map((log) => ({ ...log, address: collection })),
    collection,
  ],
  ['a registration in another collection', receipt.logs, randomHex(20)],
])('is not satisfied by %s', async (_, logs, collection) => {
  expect(await problemCode(() => parseRegistration({ logs }, { contracts, collection }))).toBe('not-recorded')
})
