import { existsSync } from 'node:fs'
import { mkdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createTestClient, createWalletClient, http, type TestClient } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { getChainId, getCode } from 'viem/actions'
import { z } from 'zod'
import { compileRegistry } from '#contracts/compile.ts'
import { canonical, type Deployment, deployRegistry } from '#contracts/deploy.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { now } from '#core/base/time.ts'
import type { Network } from '#core/rpc/network.ts'
import { addressSchema } from '#core/site/schemas.ts'
import { writeAtomic } from '../../base/write-atomic.ts'
import { startAnvil } from './anvil.ts'
import { startSaving } from './chain-state.ts'

export type SandboxChain = { network: Network; close(): Promise<void> }

type SetTime = { Method: 'evm_setTime'; Parameters: [seconds: number]; ReturnType: number }

const anvilArgs = [
  ['--chain-id', '13151337'],
  // Story's limits: 36M gas a block, and Osaka's 16,777,216 a transaction.
  ['--hardfork', 'osaka', '--gas-limit', '36000000', '--enable-tx-gas-limit'],
  // Prunes only contract state, not blocks, receipts or logs. Otherwise anvil writes old states to the home folder.
  ['--prune-history', '128'],
].flat()

const savedDeployment = z.object({
  contracts: z.record(z.string(), addressSchema),
  startBlock: z.int().nonnegative(),
})

/** Starts a chain with the registry on it. Port 0 takes any free port. Without `dataDir`, nothing is kept. */
export async function startChain({
  port,
  dataDir,
}: {
  port: number
  dataDir?: string
}): Promise<SandboxChain> {
  if (dataDir) await mkdir(dataDir, { recursive: true })
  const stateFile = dataDir && join(dataDir, 'chain-state.json')
  const load = stateFile && existsSync(stateFile) ? ['--load-state', stateFile] : []
  const anvil = await startAnvil({ port, args: [...anvilArgs, ...load] })

  try {
    const client = connect(anvil.rpcUrl)
    // A loaded chain would carry on from the time of its last block.
    await client.request<SetTime>({ method: 'evm_setTime', params: [now()] })
    const network = await prepare(anvil.rpcUrl, dataDir && join(dataDir, 'chain-deployment.json'))
    const stopSaving = stateFile ? await startSaving(client, stateFile) : async () => {}
    let closing: Promise<void> | undefined
    return { network, close: () => (closing ??= stopSaving().finally(anvil.stop)) }
  } catch (error) {
    await anvil.stop()
    throw error
  }
}

/** The same network on an anvil that someone else runs. It is neither saved nor stopped. */
export async function attachChain(options: { rpcUrl: string; dataDir?: string }): Promise<SandboxChain> {
  const { rpcUrl, dataDir } = options
  if (dataDir) await mkdir(dataDir, { recursive: true })
  // A file of its own, so that attaching once does not lose the works on the embedded chain.
  const network = await prepare(rpcUrl, dataDir && join(dataDir, 'attached-deployment.json'))
  return { network, close: async () => {} }
}

function connect(rpcUrl: string): TestClient {
  // A dump of a well-used chain is large and slow.
  const transport = http(rpcUrl, { maxResponseBodySize: false, timeout: 120_000 })
  return createTestClient({ mode: 'anvil', transport })
}

async function prepare(rpcUrl: string, deploymentFile: string | undefined): Promise<Network> {
  const client = connect(rpcUrl)
  const id = await getChainId(client)
  let deployment = deploymentFile ? await findDeployment(client, deploymentFile) : undefined
  if (!deployment) {
    deployment = await deploy(client, rpcUrl)
    if (deploymentFile) await writeAtomic(deploymentFile, `${JSON.stringify(deployment, null, 2)}\n`)
  }
  const currency = { name: 'DATA', symbol: 'DATA', decimals: 18 }
  return { id, name: 'Colophon sandbox', kind: 'sandbox', rpcUrl, currency, ...deployment }
}

/** The saved deployment, if this chain has it. */
async function findDeployment(client: TestClient, file: string): Promise<Deployment | undefined> {
  if (!existsSync(file)) return undefined
  const text = await readFile(file, 'utf8')
  let saved: z.infer<typeof savedDeployment>
  try {
    saved = savedDeployment.parse(JSON.parse(text))
  } catch (cause) {
    const message = `${file} is damaged. Restore it, or delete it to start with an empty registry.`
    throw new Error(message, { cause })
  }
  const codes = await Promise.all(
    Object.values(saved.contracts).map((address) => getCode(client, { address })),
  )
  return codes.length > 0 && codes.every(Boolean) ? (saved as Deployment) : undefined
}

async function deploy(client: TestClient, rpcUrl: string): Promise<Deployment> {
  const artifact = await compileRegistry()
  for (const [name, address] of Object.entries(canonical))
    if (!(await getCode(client, { address })))
      await client.setCode({ address, bytecode: artifact(name).deployedBytecode })

  // A throwaway key: the deployer keeps no power, and nobody else can move its nonce meanwhile.
  const account = privateKeyToAccount(generatePrivateKey())
  await fundWallet(client, account)
  return deployRegistry(createWalletClient({ account, transport: http(rpcUrl), pollingInterval: 10 }))
}
