import { parseEther } from 'viem'
import { expect, test } from 'vitest'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { fundWallet } from './fund-wallet.ts'

const { newCreator, failingClient } = await openSandbox()
const { client, address } = await newCreator({ funded: false })

test.each([
  ['0', '100'],
  ['99.5', '100'],
  ['250', '250'],
])('a wallet with %s coins ends with %s', async (before, after) => {
  await client.setBalance({ address, value: parseEther(before) })
  await fundWallet(client, { address })
  expect(await client.getBalance({ address })).toBe(parseEther(after))
})

test('reports an RPC that is down', async () => {
  expect(await problemCode(fundWallet(await failingClient(), { address }))).toBe('rpc-unreachable')
})
