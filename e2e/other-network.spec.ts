import { mkdir, writeFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { test } from './support/fixtures.ts'
import { launchSite } from './support/site.ts'
import { freshFile, Stepper } from './support/stepper.ts'
import { Wallet } from './support/wallet.ts'

test('a site on a public network warns of the local store, lends nothing, and keeps its quota', async ({
  browser,
  site,
}, { outputDir }) => {
  const network = {
    ...site.network,
    name: 'Example testnet',
    kind: 'testnet',
    explorerUrl: 'https://explorer.example',
    faucetUrl: 'https://faucet.example',
  }
  await mkdir(outputDir, { recursive: true })
  await writeFile(`${outputDir}/network.json`, JSON.stringify(network))
  const other = await launchSite({
    COLOPHON_NETWORK: `${outputDir}/network.json`,
    COLOPHON_WALLET_QUOTA: '100000',
  })
  const context = await browser.newContext({ baseURL: other.url })
  try {
    const wallet = await new Wallet(other).install(context)
    const page = await context.newPage()
    const stepper = new Stepper(page)

    await stepper.toReview({ file: freshFile(200_000) })
    await expect(page.getByRole('complementary', { name: 'Network notice' })).toContainText('Example testnet')
    await expect(stepper.problem('local-store-only')).toBeVisible()
    await expect(stepper.button('Use a practice wallet')).toBeHidden()
    await stepper.connect()
    await stepper.button('Register').click()
    await stepper.expectStop('balance', 'insufficient-funds')
    await expect(page.getByRole('link', { name: 'Open the faucet' })).toHaveAttribute(
      'href',
      /^https:\/\/faucet\.example/,
    )
    await expect(stepper.button('Add practice funds')).toBeHidden()

    await wallet.setBalance('1')
    await stepper.button('Register').click()
    await stepper.expectStop('grant', 'quota-exceeded')
    expect(wallet.transactionPrompts).toBe(0)

    await stepper.toReview()
    const ipId = await stepper.register()
    await expect(page.locator(`a[href="https://explorer.example/address/${ipId}"]`)).toBeVisible()
  } finally {
    await context.close()
    await other.close()
  }
})
