import { readFile } from 'node:fs/promises'
import { mnemonicToAccount } from 'viem/accounts'
import { afterAll, expect, test } from 'vitest'
import { startAnvil } from '#cli/sandbox/chain/anvil.ts'
import { networks } from '#core/rpc/networks.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { canonical, deployRegistry } from './deploy.ts'
import { artifact } from './test/calls.ts'

const { rpcUrl, stop } = await startAnvil({ port: 0, args: ['--chain-id', '777', '--hardfork', 'cancun'] })
afterAll(stop)

const account = mnemonicToAccount('test test test test test test test test test test test junk')
const network = { ...networks.story, id: 777, rpcUrl }
const { client } = createCreator(network, account)
await waitForReceipt(client, { hash: await client.sendTransaction({ to: account.address }) })
const { contracts, startBlock } = await deployRegistry(client)

test('deploys on a bare chain from a used account, and a work can be registered there', async () => {
  expect(startBlock).toBe(2)
  expect(contracts.Multicall3).not.toBe(canonical.Multicall3)
  const creator = createCreator({ ...network, contracts }, account)
  const { ipId } = await creator.register((await creator.createCollection()).collection)
  expect(await getAsset(client, { contracts, ipId })).toMatchObject({ ipId, owner: account.address })
})

test('reuses the canonical contracts where the chain has them', async () => {
  for (const [name, address] of Object.entries(canonical))
    await client.setCode({ address, bytecode: artifact(name).deployedBytecode })
  expect((await deployRegistry(client)).contracts).toMatchObject(canonical)
})

test('no contract remembers its deployer, in code or in its first storage slots', async () => {
  for (const address of Object.values(contracts)) {
    const slots = ['0x0', '0x1', '0x2', '0x3'] as const
    const words = await Promise.all([
      client.getCode({ address }),
      ...slots.map((slot) => client.getStorageAt({ address, slot })),
    ])
    expect(words.join()).not.toContain(account.address.slice(2).toLowerCase())
  }
})

test('every contract is within EIP-170, at the size that the docs give', async () => {
  const docs = await readFile(new URL('README.md', import.meta.url), 'utf8')
  for (const [name, address] of Object.entries(contracts)) {
    const size = (await client.getCode({ address })).length / 2 - 1
    expect(size).toBeLessThanOrEqual(24_576)
    expect(docs).toContain(`| \`${name}\` | ${(size / 1_000).toFixed(1)} |`)
  }
})
