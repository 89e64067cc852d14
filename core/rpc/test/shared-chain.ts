import { createTestClient, http } from 'viem'
import { startChain } from '#cli/sandbox/chain/chain.ts'

async function start() {
  const { network } = await startChain({ port: 0 })
  const client = createTestClient({ mode: 'anvil', transport: http(network.rpcUrl) })
  return { network, client, snapshot: await client.snapshot() }
}

let shared: ReturnType<typeof start> | undefined

/**
 * A chain with a newly deployed registry, for one test file. The files of one Vitest process run in turn, so they take
 * turns on one anvil. Its watchdog ends it with the process.
 */
export async function openSharedChain() {
  shared ??= start()
  const chain = await shared
  const { client } = chain
  await client.request({ method: 'anvil_dropAllTransactions', params: [] })
  await client.revert({ id: chain.snapshot })
  chain.snapshot = await client.snapshot()
  await client.setAutomine(true)
  await client.request({ method: 'evm_setTime', params: [Math.floor(Date.now() / 1000)] })
  return chain.network
}
