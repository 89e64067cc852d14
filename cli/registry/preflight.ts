import { BaseError, type Client, formatEther, type Hex, RpcRequestError } from 'viem'
import {
  call,
  estimateFeesPerGas,
  estimateGas,
  getBalance,
  getGasPrice,
  getTransactionCount,
} from 'viem/actions'
import { type Deployer, planRegistry } from '#contracts/deploy.ts'
import { CommandError } from '../base/command-error.ts'

/** Creation code that returns one byte, in opcodes that every EVM has. */
const returnByte = '60016000f3'
/** PUSH0 three times and MCOPY, then PUSH0, TLOAD and POP. */
const cancunOpcodes = '5f5f5f5e5f5c50'

/** Refuses a deployment that would fail part-way. Returns the most that it should cost, in wei. */
export async function preflight(client: Deployer, symbol: string): Promise<bigint> {
  const { address } = client.account
  // An older chain might accept the contracts, and fail only when a work is registered.
  if (!(await hasCancun(client)))
    throw new CommandError(
      'This chain is older than Cancun, whose opcodes the contracts use. Choose another.',
    )

  const { steps } = await planRegistry(client)
  if (steps[0]?.nonce !== (await getTransactionCount(client, { address })))
    throw new CommandError(`${address} has a transaction waiting. Let it be mined, or use another key.`)

  let gas = 0n
  // With no account, so that a node does not refuse to estimate for an empty one.
  for (const { data } of steps) gas += await estimateGas({ ...client, account: undefined }, { data })
  const cost = gas * (await findGasPrice(client))

  const balance = await getBalance(client, { address })
  if (balance < cost)
    throw new CommandError(
      `${address} holds ${formatEther(balance)} ${symbol}, and the registry may cost ${formatEther(cost)}.\n` +
        `Send it at least ${formatEther(cost - balance)} ${symbol} more. Nothing has been spent.`,
    )
  return cost
}

async function hasCancun(client: Client): Promise<boolean> {
  const run = (data: Hex): Promise<unknown> => call({ ...client, account: undefined }, { data })
  // Nodes report a bad opcode in many ways. The same call without it rules out other errors.
  await run(`0x${returnByte}`)
  try {
    await run(`0x${cancunOpcodes}${returnByte}`)
    return true
  } catch (error) {
    if (error instanceof BaseError && error.walk((cause) => cause instanceof RpcRequestError)) return false
    throw error
  }
}

/** What viem will offer: EIP-1559's cap where the chain has one. */
async function findGasPrice(client: Client): Promise<bigint> {
  const fees = await estimateFeesPerGas(client).catch(() => undefined)
  return fees?.maxFeePerGas ?? ((await getGasPrice(client)) * 12n) / 10n
}
