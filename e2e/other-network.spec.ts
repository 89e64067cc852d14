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
    const site = await launchSiteOn(network, { COLOPHON_WALLET_QUOTA: '100000', COLOPHON_FILECOIN: 'true' })
    await use(site)
    await site.close()
  },
})

test('a site on a public network warns of the local store, lends nothing, keeps its quota, and offers shards to Filecoin', async ({
  page,
  context,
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

  for (let step = 0; step < 3; step++) await stepper.button('Back').click()
  await stepper.pick(freshFile())
  for (const heading of ['Describe it', 'Choose a license', 'Review and sign']) {
    await stepper.next()
    await expect(stepper.heading(heading)).toBeVisible()
  }
  const offer = context.waitForEvent('request', (request) =>
    ['filecoin/offer', 'piece'].every((word) => request.postDataBuffer()?.includes(word)),
  )
  const ipId = await stepper.register()
  expect((await (await offer).response()).ok()).toBe(true)
  await expect(page.locator(`a[href="https://explorer.example/address/${ipId}"]`)).toBeVisible()
})
