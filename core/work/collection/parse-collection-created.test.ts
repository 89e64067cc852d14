import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { parseCollectionCreated } from './create-collection.ts'

const { contracts, newCreator } = await openSandbox()
const ada = await newCreator()
const { receipt } = await ada.createCollection()

test('gives the new collection', () => {
  // The first log is the collection's own RoleGranted.
  expect(parseCollectionCreated(receipt, { contracts }).toLowerCase()).toBe(receipt.logs[0].address)
})

test('ignores the same event from another contract', async () => {
  const logs = receipt.logs.map((log) => ({ ...log, address: randomHex(20) }))
  expect(await problemCode(() => parseCollectionCreated({ logs }, { contracts }))).toBe('not-recorded')
})
