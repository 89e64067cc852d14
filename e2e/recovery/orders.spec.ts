import { expect } from '@playwright/test'
import { parseEther, toFunctionSelector } from 'viem'
import { BundlingWallet } from '../support/bundling-wallet.ts'
import { test } from '../support/fixtures.ts'
import { Customer, openFamily } from '../support/money.ts'

const fee = parseEther('1.5')

test.afterEach(({ site }) => site.client.setAutomine(true))

async function countLicenses(family, { address }) {
  return family.at('LicenseToken').read('balanceOf', address)
}

/** Approves each of the next prompts only after the page that asked has been reloaded. */
async function reloadAtEach({ page, wallet, button }, action, count) {
  const prompts = Array.from({ length: count }, () => wallet.hold('eth_sendTransaction'))
  await button(action).click()
  for (const [index, prompt] of prompts.entries()) {
    const { approve } = await prompt
    await page.reload()
    approve()
    await expect.poll(() => wallet.sent.length).toBe(index + 1)
  }
}

test('a payment is made once, though the page never learns a hash and its block is undone', async ({
  page,
  wallet,
  site,
}) => {
  const family = await openFamily(site)
  const work = await family.remix(await family.original())
  const di = new Customer(page, wallet)
  await di.open(work.ipId, 'Pay or tip')
  await di.field('Amount').fill('1.5')
  await di.connect()
  await reloadAtEach(di, 'Pay', 3)
  await di.done('You paid 1.5 WIP.')
  await page.reload()
  await di.done('You paid 1.5 WIP.')
  expect([wallet.transactionPrompts, await di.getFunds()]).toEqual([3, { coin: parseEther('8.5'), wip: 0n }])

  // The same again is a second payment, and not the first one seen twice.
  await di.open(work.ipId, 'Pay or tip')
  await di.field('Amount').fill('1.5')
  const prompts = Array.from({ length: 3 }, () => wallet.hold('eth_sendTransaction'))
  await di.button('Pay').click()
  for (const prompt of prompts.slice(0, 2)) (await prompt).approve()
  const { approve } = await prompts[2]
  const id = await site.client.snapshot()
  approve()
  await di.done('You paid 1.5 WIP.')
  await site.client.revert({ id })
  await expect(di.row('pay')).toHaveAttribute('data-status', 'running')
  const { hash: _, ...last } = wallet.sent.pop()
  await wallet.send(last)
  await di.done('You paid 1.5 WIP.')
  expect([wallet.transactionPrompts, await di.getFunds()]).toEqual([6, { coin: parseEther('7'), wip: 0n }])
})

test('an unanswered payment can be discarded, and one that arrives during its repeat is not made again', async ({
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
    await expect(di.problem('prompt-unanswered')).toBeVisible()
    return prompt
  }
  await leaveUnanswered()
  await di.button('discard it').click()
  await expect(di.field('Amount')).toHaveValue('')

  const { approve } = await leaveUnanswered()
  const payees = toFunctionSelector('royaltyFeePercent()').slice(2)
  await page.route(site.network.rpcUrl, async (route) => {
    if (route.request().postData().includes(payees)) {
      approve()
      await expect.poll(() => wallet.sent.length).toBe(1)
    }
    await route.continue()
  })
  await di.button('Pay').click()
  await di.done('You paid 1.5 WIP.')
  expect(wallet.transactionPrompts).toBe(2)
})

test('a claim carries on through a reload at every step, and after a decline', async ({
  page,
  wallet,
  site,
}) => {
  const [own, other] = [await openFamily(site, wallet.account), await openFamily(site)]
  for (const work of await own.originals(2, { defaultMintingFee: fee }))
    await other.remix(await other.remix(work))
  await own.pay(own.creator.contracts.RoyaltyModule, 7n)
  const ada = new Customer(page, wallet)
  const before = await ada.getFunds()

  await ada.openEarnings()
  await expect(ada.total()).toHaveText('3.3 WIP')
  await ada.connect()
  await page.getByRole('checkbox', { name: /already in this wallet/ }).uncheck()
  await reloadAtEach(ada, 'Claim', 4)
  await ada.done('3.3 DATA is in your wallet.')
  expect(await ada.getFunds()).toEqual({ coin: before.coin + parseEther('3.3'), wip: 7n })

  await other.remix(await own.original({ defaultMintingFee: fee }))
  await ada.openEarnings()
  await expect(ada.total()).toHaveText('1.5 WIP')
  const [collect, move] = [wallet.hold('eth_sendTransaction'), wallet.hold('eth_sendTransaction')]
  await ada.button('Claim').click()
  ;(await collect).approve()
  ;(await move).decline()
  await ada.expectStop('move', 'declined')
  await expect(ada.total()).toHaveText('1.5 WIP')
  await ada.button('Claim').click()
  await ada.done('1.500000000000000007 DATA is in your wallet.')
  expect([wallet.transactionPrompts, (await ada.getFunds()).wip]).toEqual([8, 0n])
})

test('with EIP-5792 a license and a claim take one prompt each, and a lost bundle is not bought twice', async ({
  page,
  context,
  site,
}) => {
  const wallet = await new BundlingWallet(site).install(context)
  await wallet.setBalance('10')
  await wallet.upgrade()
  const [own, other] = [await openFamily(site, wallet.account), await openFamily(site)]
  const work = await other.original({ defaultMintingFee: fee })
  await other.remix(await own.original({ defaultMintingFee: fee }))
  const di = new Customer(page, wallet)
  const before = await di.getFunds()

  await di.open(work.ipId, 'Get a license')
  await di.connect()
  await expect(page.getByText('Your wallet will ask you once')).toBeVisible()
  const lost = wallet.hold('wallet_sendCalls')
  await di.button('Get the license').click()
  ;(await lost).approve({ lose: true })
  await page.reload()
  await expect(di.problem('prompt-unanswered')).toBeVisible()

  await site.client.setAutomine(false)
  const second = wallet.hold('wallet_sendCalls')
  await di.button('Get the license').click()
  ;(await second).approve({ mute: true })
  await expect.poll(() => wallet.sent.length).toBe(1)
  await page.goto('/')
  await di.link('Your license').click()
  await expect(page.getByText('Waiting for the network')).toBeVisible()
  await site.client.mine({ blocks: 1 })
  await site.client.setAutomine(true)
  await di.done('The license is yours.')
  expect(await countLicenses(other, wallet)).toBe(1n)

  await di.openEarnings()
  await di.button('Claim').click()
  await di.done('1.5 DATA is in your wallet.')
  expect(wallet.prompts).toEqual(Array(3).fill('wallet_sendCalls'))
  expect(await di.getFunds()).toEqual(before)

  wallet.refusal = 5750
  await di.open(work.ipId, 'Get a license')
  await expect(di.problem('license-held')).toBeVisible()
  await di.button('Get the license').click()
  await di.done('The license is yours.')
  expect([wallet.transactionPrompts, await countLicenses(other, wallet)]).toEqual([3, 2n])
})
