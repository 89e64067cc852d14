import { expect } from '@playwright/test'
import { test as base } from './support/fixtures.ts'
import { launchSiteOn } from './support/site.ts'
import { freshFile } from './support/stepper.ts'

const test = base.extend({
  site: async ({ chain }, use) => {
    const network = {
      ...chain.network,
      name: 'Example testnet',
      kind: 'testnet',
      explorerUrl: 'https://explorer.example',
      faucetUrl: 'https://faucet.example',
    }
    const site = await launchSiteOn(network, { COLOPHON_WALLET_QUOTA: '100000' })
    await use(site)
    await site.close()
  },
})

test('a site on a public network warns of the local store, lends nothing, and keeps its quota', async ({
  page,
  stepper,
  wallet,
}) => {
  await wallet.setBalance('0')
  await stepper.openReview({ file: freshFile(200_000) })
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

  await stepper.openReview()
  const ipId = await stepper.register()
  await expect(page.locator(`a[href="https://explorer.example/address/${ipId}"]`)).toBeVisible()
})
