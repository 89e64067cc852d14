import { expect } from '@playwright/test'
import { test } from './support/fixtures.ts'
import { freshFile } from './support/stepper.ts'
import { Wallet } from './support/wallet.ts'

const isBlobPut = (request) => request.method() === 'PUT'

test('with no wallet at all, the sandbox lends a funded one', async ({ stepper, page, site }) => {
  await stepper.openReview()
  await expect(page.getByRole('complementary', { name: 'Network notice' })).toContainText(site.network.name)
  await expect(page.getByText(/^About [\d.]+ DATA$/)).toBeVisible()
  await stepper.button('Register').click()
  await stepper.expectStop('wallet', 'wallet-missing')
  await stepper.button('Connect wallet').click()
  await expect(stepper.problem('wallet-not-found')).toBeVisible()

  await stepper.button('Use a practice wallet').click()
  await expect(page.getByText('You have 100 DATA')).toBeVisible()
  await expect(stepper.problem('wallet-missing')).toBeHidden()
  await stepper.register()
})

test('with two wallets, the creator chooses, and may decline to connect', async ({
  stepper,
  wallet,
  site,
  context,
}) => {
  const second = await new Wallet(site, 'Second Wallet').install(context)
  await stepper.openReview()
  await stepper.button('Connect wallet').click()
  const prompt = wallet.hold('eth_requestAccounts')
  await stepper.button('Test Wallet').click()
  ;(await prompt).decline()
  await expect(stepper.problem('declined')).toBeVisible()
  await stepper.button('Second Wallet').click()
  await expect(stepper.row('wallet')).toContainText(second.address.slice(0, 6))
})

test('a wallet on another network is offered this one to add', async ({ stepper, wallet, site }) => {
  wallet.chainId = 1
  wallet.chains.clear()
  await stepper.prepare()
  await stepper.button('Register').click()
  await stepper.expectStop('network', 'wrong-network')
  expect(wallet.prompts).toEqual([])

  await stepper.button(`Switch to ${site.network.name}`).click()
  await expect(stepper.problem('wrong-network')).toBeHidden()
  expect(wallet.chains.get(site.network.id)).toMatchObject({
    chainName: site.network.name,
    rpcUrls: [site.network.rpcUrl],
  })
  await stepper.register()
})

test('an empty wallet is stopped before any prompt, and the sandbox funds it', async ({
  stepper,
  wallet,
}) => {
  await wallet.setBalance('0')
  await stepper.prepare()
  await stepper.button('Register').click()
  await stepper.expectStop('balance', 'insufficient-funds')
  expect(wallet.prompts).toEqual([])

  await stepper.button('Add practice funds').click()
  await expect(stepper.problem('insufficient-funds')).toBeHidden()
  await stepper.register()
})

test('an upload shows its progress and can be cancelled', async ({ stepper, wallet, page, context }) => {
  await stepper.prepare({ file: freshFile(3 * 2 ** 20) })
  const session = await context.newCDPSession(page)
  const throttle = (uploadThroughput) =>
    session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    })
  await session.send('Network.enable')
  await throttle(200_000)
  await stepper.button('Register').click()
  const bar = page.getByRole('progressbar', { name: 'Upload' })
  await expect.poll(() => bar.evaluate(({ value }) => value > 0.02 && value < 0.9)).toBe(true)

  const aborted = context.waitForEvent('requestfailed', isBlobPut)
  await stepper.button('Cancel').click()
  await stepper.expectStop('upload', 'cancelled')
  await aborted
  expect(wallet.transactionPrompts).toBe(0)

  await throttle(-1)
  await stepper.register()
})
