import { execFile } from 'node:child_process'
import { mkdir } from 'node:fs/promises'
import { promisify } from 'node:util'
import { expect } from '@playwright/test'
import { createTestClient, http, parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { startAnvil } from '#cli/sandbox/chain/anvil.ts'
import { test as base } from './support/fixtures.ts'
import { launchSite } from './support/site.ts'

const test = base.extend({
  /** A site on a bare chain to which `colophon deploy-registry` has added the registry. */
  site: async ({ browserName: _ }, use, { outputDir }) => {
    const anvil = await startAnvil({ port: 0, args: ['--chain-id', '4242', '--hardfork', 'cancun'] })
    const key = generatePrivateKey()
    const client = createTestClient({ mode: 'anvil', transport: http(anvil.rpcUrl) })
    await client.setBalance({ address: privateKeyToAddress(key), value: parseEther('1') })

    await mkdir(outputDir, { recursive: true })
    const file = `${outputDir}/registry-${privateKeyToAddress(key)}.json`
    const flags = ['--name', 'Second chain', '--kind', 'testnet', '--explorer', 'https://explorer.example']
    await promisify(execFile)(
      process.execPath,
      ['dist/cli/main.js', 'deploy-registry', ...flags, '--out', file],
      {
        env: { ...process.env, COLOPHON_RPC_URL: anvil.rpcUrl, COLOPHON_PRIVATE_KEY: key },
      },
    )
    const site = await launchSite({ COLOPHON_NETWORK: file, COLOPHON_RPC_URL: '' })
    await use(site)
    await site.close()
    await anvil.stop()
  },
})

test('a work is registered on a chain that was given its own registry', async ({ page, stepper, wallet }) => {
  await stepper.prepare({ title: 'On the second chain', commercial: true, royalty: '5' })
  await expect(page.getByRole('complementary', { name: 'Network notice' })).toContainText('Second chain')
  const ipId = await stepper.register()

  await expect(page).toHaveURL(`/asset/4242/${ipId}`)
  await expect(stepper.heading('On the second chain')).toBeVisible()
  await expect(page.locator(`a[href="https://explorer.example/address/${ipId}"]`)).toBeVisible()
  expect(wallet.transactionPrompts).toBeGreaterThan(0)
})
