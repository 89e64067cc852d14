import { expect, test } from 'vitest'
import { parseCollectionCreated } from './parse-collection-created.ts'
import { randomHex } from './test/creator.ts'
import { problemCode } from './test/problem-code.ts'
import { openSandbox } from './test/sandbox.ts'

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
