import { expect } from '@playwright/test'
import { parseEther } from 'viem'
import { test } from '../support/fixtures.ts'
import { Customer, openFamily } from '../support/money.ts'
import { CallBatchExtension } from '../support/wallet.ts'

const fee = parseEther('1.5')

test.afterEach(({ site }) => site.client.setAutomine(true))

// Only what the page adds is here. The flows' own faults are in core/royalties/order-faults.test.ts.

test('a payment is picked up after a reload, is remembered, and reopens when its block is undone', async ({
  page,
  wallet,
  site,
}) => {
  const [own, family] = [await openFamily(site, wallet.account), await openFamily(site)]
  const work = await family.remix(await family.original())
  await own.pay(site.network.contracts.RoyaltyModule, fee)
  const di = new Customer(page, wallet)
  await di.open(work.ipId, 'Pay or tip')
  await di.connect()

  async function leaveUnanswered() {
    await di.field('Amount').fill('1.5')
    const held = wallet.hold('eth_sendTransaction')
    await di.button('Pay').click()
    const prompt = await held
    await page.reload()
    return prompt
  }
  await leaveUnanswered()
  await expect(di.problem('prompt-unanswered')).toBeVisible()
  await di.button('discard it').click()
  await expect(di.field('Amount')).toHaveValue('')

  const { approve } = await leaveUnanswered()
  const id = await site.client.snapshot()
  approve()
  await di.done('You paid 1.5 WIP.')
  await page.reload()
  await di.done('You paid 1.5 WIP.')

  await site.client.revert({ id })
  await expect(di.row('pay')).toHaveAttribute('data-status', 'running')
  const { hash: _, ...last } = wallet.sent.pop()
  await wallet.send(last)
  await di.done('You paid 1.5 WIP.')
  expect([wallet.transactionPrompts, (await wallet.getFunds()).wip]).toEqual([2, 0n])

  // The same again is a second payment, and not the first one seen twice.
  await di.open(work.ipId, 'Pay or tip')
  await di.field('Amount').fill('1.5')
  await di.button('Pay').click()
  await di.done('You paid 1.5 WIP.')
  expect(wallet.transactionPrompts).toBe(5)
})

test('a claim leaves the wallet’s own WIP if told to, through a reload and a decline', async ({
  page,
  wallet,
  site,
}) => {
  const [own, other] = [await openFamily(site, wallet.account), await openFamily(site)]
  await other.remix(await own.original({ defaultMintingFee: fee }))
  await own.pay(own.creator.contracts.RoyaltyModule, 7n)
  const ada = new Customer(page, wallet)
  const before = await wallet.getFunds()

  await ada.openEarnings()
  await expect(ada.total()).toHaveText('1.5 WIP')
  await ada.connect()
  await page.getByRole('checkbox', { name: /already in this wallet/ }).uncheck()
  const [collect, move] = wallet.holdTransactions(2)
  await ada.button('Claim').click()
  const { approve } = await collect
  await page.reload()
  approve()
  ;(await move).decline()
  await ada.expectStop('move', 'declined')
  await expect(ada.total()).toHaveText('1.5 WIP')
  await ada.button('Claim').click()
  await ada.done('1.5 DATA is in your wallet.')
  expect(await wallet.getFunds()).toEqual({ coin: before.coin + fee, wip: 7n })
})

test('with EIP-5792 a license takes one prompt, and the home page leads back to it', async ({
  page,
  context,
  site,
}) => {
  const wallet = await new CallBatchExtension(site).install(context)
  await wallet.setBalance('10')
  await wallet.upgrade()
  const work = await (await openFamily(site)).original({ defaultMintingFee: fee })
  const di = new Customer(page, wallet)

  await di.open(work.ipId, 'Get a license')
  await di.connect()
  await expect(page.getByText('Your wallet will ask you once')).toBeVisible()
  await site.client.setAutomine(false)
  const prompt = wallet.hold('wallet_sendCalls')
  await di.button('Get the license').click()
  ;(await prompt).approve({ mute: true })
  await expect.poll(() => wallet.sent.length).toBe(1)
  await page.goto('/')
  await di.link('Your license').click()
  await expect(page.getByText('Waiting for the network')).toBeVisible()
  await site.client.mine({ blocks: 1 })
  await di.done('The license is yours.')
  expect(wallet.prompts).toEqual(['wallet_sendCalls'])

  await di.open(work.ipId, 'Get a license')
  await expect(di.problem('license-held')).toBeVisible()
})
