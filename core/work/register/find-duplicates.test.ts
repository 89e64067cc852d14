import { createClient, http } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { findDuplicate } from '#core/work/test/find-duplicate.ts'

const { network, contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const { collection } = await ada.createCollection()
await ada.register(collection)
const { ipId, metadata } = await ada.register(collection)
const query = { contracts, collection, nftMetadataHash: metadata.nftMetadataHash }

test('finds the earlier work, also through a client with no chain', async () => {
  expect(await findDuplicate(ada.client, query)).toBe(ipId)
  expect(await findDuplicate(createClient({ transport: http(network.rpcUrl) }), query)).toBe(ipId)
})

test('finds nothing for new metadata', async () => {
  expect(await findDuplicate(ada.client, { ...query, nftMetadataHash: randomHex(32) })).toBeUndefined()
})

test.each([0, 1, 2])('reports an RPC that fails after %i answers', async (answers) => {
  expect(await problemCode(findDuplicate(await failingClient({ answers }), query))).toBe('rpc-unreachable')
})
