import { createClient, custom, encodeErrorResult, parseAbi, zeroAddress, zeroHash } from 'viem'
import { sendTransaction, signMessage, switchChain } from 'viem/actions'
import { expect, test } from 'vitest'
import { ConnectorChainMismatchError, ProviderNotFoundError, SwitchChainNotSupportedError } from 'wagmi'
import { duplicateErrorsAbi } from './abi/errors.ts'
import { chainError } from './problems.ts'
import { toChainError } from './to-chain-error.ts'

const codeOf = (error: unknown) => toChainError(error).problem.code
const walletThatThrows = (error: unknown) =>
  createClient({
    account: zeroAddress,
    transport: custom({ request: () => Promise.reject(error) }, { retryCount: 0 }),
  })
const send = (error: unknown) => sendTransaction(walletThatThrows(error), { chain: null, to: zeroAddress })

test.each([
  [4001, 'declined'],
  [5000, 'declined'],
  [4100, 'wallet-disconnected'],
  [4900, 'wallet-disconnected'],
  [4901, 'wrong-network'],
  [4902, 'wrong-network'],
  [4200, 'wallet-failed'],
  [-32002, 'wallet-busy'],
  [-32603, 'wallet-failed'],
])('a wallet error with code %i is %s, bare or from any prompt', async (code, expected) => {
  const error = { code, message: 'Une erreur' }
  const wallet = walletThatThrows(error)
  const prompts = [
    signMessage(wallet, { message: 'Sign in' }),
    switchChain(wallet, { id: 1315 }),
    send(error),
  ]
  const codes = await Promise.all(prompts.map((prompt) => prompt.catch(codeOf)))
  expect([codeOf(error), ...codes]).toEqual(Array(4).fill(expected))
})

test("knows wagmi's errors", () => {
  expect(codeOf(new ConnectorChainMismatchError({ connectionChainId: 1, connectorChainId: 2 }))).toBe(
    'wrong-network',
  )
  expect(codeOf(new SwitchChainNotSupportedError({ connector: { name: 'Wallet' } }))).toBe('wrong-network')
  expect(codeOf(new ProviderNotFoundError())).toBe('wallet-disconnected')
})

test("finds a contract's error where wallets nest it", async () => {
  const data = encodeErrorResult({ abi: duplicateErrorsAbi, args: [zeroAddress, 1n, zeroHash] })
  for (const nested of [data, { code: 3, data }, { originalError: { code: 3, data } }])
    expect(await send({ code: -32603, message: 'Internal', data: nested }).catch(codeOf)).toBe('duplicate')
})

test("a revert that it does not know shows none of the contract's words", async () => {
  const data = encodeErrorResult({ abi: parseAbi(['error Error(string)']), args: ['Visit evil.example'] })
  const error = await send({ code: 3, message: 'Visit evil.example', data }).catch(toChainError)
  expect(error.problem.code).toBe('reverted')
  expect(error.message).not.toContain('evil')
})

test('goes by no message text, and survives anything thrown', () => {
  const loop = new Error('User rejected the request. Insufficient funds.')
  loop.cause = loop
  for (const error of [loop, undefined, null, '4001', { data: '0x9379' }])
    expect(codeOf(error)).toBe('unexpected')
})

test('keeps the cause, and passes a ProblemError through', () => {
  const cause = { code: 4001 }
  expect(toChainError(cause).cause).toBe(cause)
  const known = chainError('tx-unknown', cause)
  expect(toChainError(known)).toBe(known)
})
