import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { vectors } from '#contracts/test/vectors.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { verifyCollection } from '#core/work/collection/verify-collection.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { createCreator, newMetadata, randomHex } from '#core/work/test/creator.ts'
import { startAnvil } from './anvil.ts'
import { attachChain, startChain } from './chain.ts'

const account = privateKeyToAccount(generatePrivateKey())
const patiently = { timeout: 30_000 }
const answers = (url: string) =>
  fetch(url).then(
    () => true,
    () => false,
  )

async function newFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-chain-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return folder
}

async function start(dataDir?: string) {
  const chain = await startChain({ port: 0, dataDir })
  onTestFinished(chain.close)
  return { ...chain, ...createCreator(chain.network, account) }
}

async function registerWork(creator) {
  await fundWallet(creator.client, account)
  const { collection } = await creator.createCollection()
  return { collection, ...(await creator.register(collection)) }
}

test("is the sandbox network, on loopback, with Story's gas limits", async () => {
  const { network, client, close } = await start()
  expect(network).toMatchObject({
    id: 13151337,
    name: 'Colophon sandbox',
    kind: 'sandbox',
    rpcUrl: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/),
    currency: { symbol: 'DATA' },
    contracts: { Multicall3: vectors.addresses[1315].Multicall3 },
  })
  expect((await client.getBlock()).gasLimit).toBe(BigInt(vectors.limits.blockGasCeiling))

  await fundWallet(client, account)
  const cap = BigInt(vectors.limits.transactionGasCap)
  await expect(client.sendTransaction({ to: account.address, gas: cap + 1n })).rejects.toThrow(/gas/)
  await client.sendTransaction({ to: account.address, gas: cap })

  await close()
  expect(await answers(network.rpcUrl)).toBe(false)
})

test('keeps works, receipts and logs over restarts, and its clock at the present', async () => {
  const dataDir = await newFolder()
  const first = await start(dataDir)
  const { collection, ipId, receipt } = await registerWork(first)
  const { contracts } = first
  const asset = await getAsset(first.client, { contracts, ipId })
  const block = await first.client.getBlock()
  // As if the sandbox had been off for a day.
  await first.client.request({ method: 'evm_setTime', params: [Number(block.timestamp) - 86_400] })
  await first.client.mine({ blocks: 1 })
  await first.close()
  await (await start(dataDir)).close()

  const again = await start(dataDir)
  const { client } = again
  expect(again.network).toEqual({ ...first.network, rpcUrl: again.network.rpcUrl })
  expect(await getAsset(client, { contracts, ipId })).toEqual(asset)
  expect(await client.getTransactionReceipt({ hash: receipt.transactionHash })).toEqual(receipt)
  expect(await client.getBlock({ blockNumber: block.number })).toEqual(block)
  const logs = await client.getContractEvents({
    abi: ipAssetRegistryAbi,
    fromBlock: BigInt(again.network.startBlock),
  })
  expect(logs.map(({ args }) => args.ipId)).toEqual([ipId])
  expect(await verifyCollection(client, { contracts, collection, account: account.address })).toBe(true)
  await dryRunRegistration(client, {
    contracts,
    account: account.address,
    metadata: newMetadata(),
    terms: again.remix,
  })

  const next = await again.register(collection)
  expect(next.tokenId).toBe(2n)
  const { timestamp } = await client.getBlock({ blockNumber: next.receipt.blockNumber })
  expect(Math.abs(Number(timestamp) - Date.now() / 1000)).toBeLessThan(60)
})

test('after SIGKILL, anvil is gone and the data opens', async () => {
  const dataDir = await newFolder()
  const script = join(import.meta.dirname, 'test/run-chain.ts')
  const parent = spawn(process.execPath, ['--import', 'tsx', script, dataDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void parent.kill('SIGKILL'))
  const network = JSON.parse((await once(createInterface({ input: parent.stdout }), 'line'))[0])
  const creator = createCreator(network, account)
  const isSaved = async (text: string) =>
    (await readFile(join(dataDir, 'chain-state.json'), 'utf8')).includes(text)

  const { ipId, receipt } = await registerWork(creator)
  await expect.poll(() => isSaved(receipt.transactionHash), patiently).toBe(true)
  // This change makes no block.
  const address = randomHex(20)
  await fundWallet(creator.client, { address })
  await expect.poll(() => isSaved(address), patiently).toBe(true)

  parent.kill('SIGKILL')
  await expect.poll(() => answers(network.rpcUrl), patiently).toBe(false)

  const { client, contracts } = await start(dataDir)
  expect(await getAsset(client, { contracts, ipId })).toMatchObject({ ipId })
  expect(await client.getBalance({ address })).toBe(parseEther('100'))
})

test('rejects a taken port by its error code', async () => {
  const port = Number(new URL((await start()).network.rpcUrl).port)
  await expect(startChain({ port })).rejects.toMatchObject({ code: 'EADDRINUSE', port })
})

test.each(['chain-state.json', 'chain-deployment.json'])(
  'names a damaged %s and leaves it as it is',
  async (name) => {
    const dataDir = await newFolder()
    await writeFile(join(dataDir, name), '{"torn')
    await expect(startChain({ port: 0, dataDir })).rejects.toThrow(name)
    expect(await readFile(join(dataDir, name), 'utf8')).toBe('{"torn')
  },
)

test("attaches to someone else's anvil, deploying only where the saved registry is missing", async () => {
  const dataDir = await newFolder()
  const [one, two] = await Promise.all([1, 2].map(() => startAnvil({ port: 0, args: [] })))
  onTestFinished(one.stop)
  onTestFinished(two.stop)

  const first = await attachChain({ rpcUrl: one.rpcUrl, dataDir })
  expect(first.network).toMatchObject({ id: 31337, kind: 'sandbox', rpcUrl: one.rpcUrl })
  await first.close()
  expect((await attachChain({ rpcUrl: one.rpcUrl, dataDir })).network).toEqual(first.network)

  const { network } = await attachChain({ rpcUrl: two.rpcUrl, dataDir })
  expect((await registerWork(createCreator(network, account))).tokenId).toBe(1n)
})
