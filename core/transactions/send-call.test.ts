import { createClient, custom, http } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { encodeCreateCollection } from '#core/work/collection/create-collection.ts'
import { sendCall } from './send-call.ts'
import { waitForReceipt } from './wait-for-receipt.ts'

const { network, contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const call = encodeCreateCollection({ contracts, owner: ada.address, name: 'Works', symbol: 'WORKS' })
const request = { account: ada.address, chain: ada.chain, call, gas: 900_000n }

test('sends the call as given, through a local key or a wallet that signs for itself', async () => {
  const wallet = createClient({ transport: http(network.rpcUrl) })
  const [unlocked] = await wallet.request({ method: 'eth_accounts' })

  for (const [client, account] of [
    [ada.client, ada.address],
    [wallet, unlocked],
  ] as const) {
    const hash = await sendCall(client, { ...request, account })
    await waitForReceipt(ada.client, { hash })
    expect(await ada.client.getTransaction({ hash })).toMatchObject({
      from: account.toLowerCase(),
      to: call.to.toLowerCase(),
      input: call.data,
      gas: 900_000n,
    })
  }
})

test('sends nothing when the wallet is on another chain', async () => {
  const { client, address } = await newCreator()
  const elsewhere = { ...request, account: address, chain: { ...ada.chain, id: 1315 } }
  expect(await problemCode(sendCall(client, elsewhere))).toBe('wrong-network')
  expect(await client.getTransactionCount({ address, blockTag: 'pending' })).toBe(0)
})

test('tells a declined prompt', async () => {
  const transport = custom({
    async request(args) {
      if (args.method === 'eth_sendTransaction') throw { code: 4001, message: 'Abgelehnt' }
      return ada.client.request(args)
    },
  })
  expect(await problemCode(sendCall(createClient({ transport }), request))).toBe('declined')
})

test('tells a wallet with no funds', async () => {
  const { client, account } = await newCreator({ funded: false })
  expect(await problemCode(sendCall(client, { ...request, account }))).toBe('insufficient-funds')
})

test('calls the outcome unknown only once the transaction may have left', async () => {
  expect(await problemCode(sendCall(await failingClient(), request))).toBe('rpc-unreachable')
  expect(await problemCode(sendCall(await failingClient({ answers: 2 }), request))).toBe('tx-unknown')
})
