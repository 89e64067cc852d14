import { createClient, custom, http, parseGwei, type TransactionRequestEIP1559 } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { encodeCreateCollection } from '#core/work/collection/create-collection.ts'
import { waitForReceipt } from './wait-for-receipt.ts'

const { network, contracts, newCreator, failingClient } = await openSandbox()
const { client, address } = await newCreator()
await client.setAutomine(false)

const call = encodeCreateCollection({ contracts, owner: address, name: 'Works', symbol: 'WORKS' })
const bid = (gwei: string) => ({
  gas: 900_000n,
  maxFeePerGas: parseGwei(gwei),
  maxPriorityFeePerGas: parseGwei(gwei),
})
const mine = () => client.mine({ blocks: 1 })

/** Replaces a pending transaction once the waiter has seen it, as a wallet's "speed up" and "cancel" do. */
async function replaceWith(replacement: Pick<TransactionRequestEIP1559, 'to' | 'data'>) {
  const nonce = await client.getTransactionCount({ address })
  const hash = await client.sendTransaction({ ...call, ...bid('5'), nonce })

  let onSeen = () => {}
  const seen = new Promise<void>((resolve) => {
    onSeen = resolve
  })
  const transport = http(network.rpcUrl, {
    async onFetchResponse(response) {
      if ((await response.clone().json()).result?.hash === hash) onSeen()
    },
  })
  const waiting = waitForReceipt(createClient({ transport, pollingInterval: 10 }), { hash })
  waiting.catch(() => {})
  await seen
  const newHash = await client.sendTransaction({ ...replacement, ...bid('10'), nonce })
  await mine()
  return { waiting, newHash }
}

test('resolves when the transaction is mined', async () => {
  const hash = await client.sendTransaction({ ...call, ...bid('5') })
  const [receipt] = await Promise.all([waitForReceipt(client, { hash }), mine()])
  expect(receipt).toMatchObject({ status: 'success', transactionHash: hash })
})

test('finds a receipt that lags its block, when no other block follows', async () => {
  const hash = await client.sendTransaction({ ...call, ...bid('5') })
  await mine()
  let misses = 3
  const request = async (args) =>
    args.method === 'eth_getTransactionReceipt' && misses-- > 0 ? null : client.request(args)
  const lagging = createClient({ transport: custom({ request }), pollingInterval: 10 })
  expect(await waitForReceipt(lagging, { hash, timeout: 10_000 })).toMatchObject({ transactionHash: hash })
})

test('follows a transaction that was sped up', async () => {
  const { waiting, newHash } = await replaceWith(call)
  expect(await waiting).toMatchObject({ status: 'success', transactionHash: newHash })
})

test.each([
  ['cancelled', { to: address }],
  [
    'replaced by another call',
    encodeCreateCollection({ contracts, owner: address, name: 'Other', symbol: 'O' }),
  ],
])('rejects a transaction that was %s', async (_, replacement) => {
  expect(await problemCode((await replaceWith(replacement)).waiting)).toBe('tx-replaced')
})

test('rejects a transaction that reverted', async () => {
  const hash = await client.sendTransaction({ ...call, data: '0xdeadbeef', ...bid('5') })
  await mine()
  expect(await problemCode(waitForReceipt(client, { hash }))).toBe('reverted')
})

test('calls the outcome unknown when time runs out or the RPC is down', async () => {
  const hash = await client.sendTransaction({ ...call, ...bid('5') })
  expect(await problemCode(waitForReceipt(client, { hash, timeout: 100 }))).toBe('tx-unknown')
  expect(await problemCode(waitForReceipt(await failingClient(), { hash, timeout: 100 }))).toBe('tx-unknown')
})
