import { access, constants, lstat, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { BaseError, type Client, createClient, formatEther, type Hex, http, RpcRequestError } from 'viem'
import {
  call,
  estimateFeesPerGas,
  estimateGas,
  getBalance,
  getChainId,
  getGasPrice,
  getTransactionCount,
} from 'viem/actions'
import { type Deployer, deployRegistry, planRegistry } from '#contracts/deploy.ts'
import { ProblemError } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { type RegistryFlags, readRegistrySettings } from './read-registry-settings.ts'

/** Creation code that returns one byte, in opcodes that every EVM has. */
const returnByte = '60016000f3'
/** PUSH0 three times and MCOPY, then PUSH0, TLOAD and POP. */
const cancunOpcodes = '5f5f5f5e5f5c50'

/** Makes every check that it can before it spends, since a deployment cannot be resumed. */
export async function runDeployRegistry(flags: RegistryFlags, env: object): Promise<void> {
  const { account, rpcUrl, description } = await readRegistrySettings(flags, env)
  const { name, currency } = description
  await checkWritable(flags.out)

  const id = await findChainId(rpcUrl)
  const publicId = await findChainId(description.rpcUrl)
  if (publicId !== id)
    throw new CommandError(`--public-rpc serves chain ${publicId}, but COLOPHON_RPC_URL serves chain ${id}.`)

  const client = createClient({ account, transport: http(rpcUrl), pollingInterval: 250 })
  const cost = await preflight(client, currency.symbol).catch(toRpcFailure(rpcUrl, 'Nothing has been spent.'))
  console.log(
    `On ${name} (chain ${id}), the registry should cost ${account.address} ` +
      `at most ${formatEther(cost)} ${currency.symbol}. The contracts are unaudited.`,
  )
  if (flags.dryRun) return console.log('This was a dry run: nothing was sent.')

  const deployment = await deployRegistry(client, {
    onDeployed: (contract, address) => console.log(`  ${address}  ${contract}`),
  }).catch(
    toRpcFailure(rpcUrl, 'Run the command again: it starts afresh, and leaves the contracts above unused.'),
  )

  await save(flags.out, { id, ...description, ...deployment })
  console.log(`Wrote ${flags.out}. Keep it, and set COLOPHON_NETWORK=${flags.out} to use this registry.`)
}

/** Refuses a deployment that would fail part-way. Returns the most that it should cost, in wei. */
async function preflight(client: Deployer, symbol: string): Promise<bigint> {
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

async function checkWritable(file: string): Promise<void> {
  if (await lstat(file).catch(() => undefined))
    throw new CommandError(
      `${file} exists, and may be the only record of another registry. Name a new file with --out.`,
    )
  await access(`${dirname(file)}/`, constants.W_OK).catch(() => {
    throw new CommandError(`Cannot write ${file}. Make its folder, or name another file with --out.`)
  })
}

function findChainId(rpcUrl: string): Promise<number> {
  const client = createClient({ transport: http(rpcUrl, { retryCount: 1 }) })
  return getChainId(client).catch(toRpcFailure(rpcUrl, 'Check that it is up, or use another.'))
}

/** viem's full message holds the URL, and so may the node's. Only the URL's origin is safe to print. */
function toRpcFailure(rpcUrl: string, advice: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof ProblemError) throw new ServiceError(`${error.problem.what}\n${advice}`)
    if (!(error instanceof BaseError)) throw error
    throw new ServiceError(`The RPC at ${new URL(rpcUrl).origin} failed: ${error.shortMessage}\n${advice}`)
  }
}

async function save(file: string, network: Network): Promise<void> {
  const text = `${JSON.stringify(network, null, 2)}\n`
  await writeFile(file, text, { flag: 'wx' }).catch(() => {
    throw new CommandError(`The registry is deployed, but ${file} could not be written. Save this:\n${text}`)
  })
}
