import { createClient } from 'viem'
import { getTransactionReceipt } from 'viem/actions'
import { expect, test } from 'vitest'
import { serve } from '#core/storage/test/serve.ts'
import { randomHex } from '#core/work/test/creator.ts'
import { findDuplicate } from '#core/work/test/find-duplicate.ts'
import { createTransport } from './create-transport.ts'
import { networks } from './networks.ts'
import { problemCode } from './test/problem-code.ts'

test('null is an outage, except where it means that a transaction is unknown', async () => {
  const url = await serve(() => Response.json({ jsonrpc: '2.0', id: 0, result: null }))
  const client = createClient({ transport: createTransport(url) })
  const query = {
    contracts: networks.story.contracts,
    collection: randomHex(20),
    nftMetadataHash: randomHex(32),
  }

  expect(await problemCode(findDuplicate(client, query))).toBe('rpc-unreachable')
  await expect(getTransactionReceipt(client, { hash: randomHex(32) })).rejects.toHaveProperty(
    'name',
    'TransactionReceiptNotFoundError',
  )
})
