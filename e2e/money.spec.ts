import { expect } from '@playwright/test'
import { decodeFunctionData, erc20Abi, formatEther, parseEther, toFunctionSelector, zeroAddress } from 'viem'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { Customer, openFamily } from './support/money.ts'
import { files, freshFile } from './support/stepper.ts'
import { Wallet } from './support/wallet.ts'

const start = parseEther('10')

test('two co-creators register, a third remixes, a fourth buys and pays, and all claim to the wei', async ({
  visit,
  site,
}) => {
  test.slow()
  const arrive = async () => {
    const page = await visit()
    const wallet = await new Wallet(site).install(page.context())
    await wallet.setBalance('10')
    return new Customer(page, wallet)
  }
  const [ada, bo, cy, di] = [await arrive(), await arrive(), await arrive(), await arrive()]
  const fee = parseEther('1.000000000000000007')
  const payment = parseEther('3.333333333333333331')

  await ada.toDescribe(files.image)
  await ada.field('Title').fill('Harbour at dusk')
  await ada.field('Creator name').fill('Ada')
  await ada.button('Add a co-creator').click()
  await expect(ada.field('Name')).toBeFocused()
  await ada.field('Name').fill('Bo')
  const mistyped = bo.wallet.address.replace(/[a-f]/, (letter) => letter.toUpperCase())
  for (const [address, what] of [
    [mistyped, 'has a typo'],
    [zeroAddress, 'Nobody holds'],
  ]) {
    await ada.field('Wallet address').fill(address)
    await expect(ada.problem('co-creator-address')).toContainText(what)
  }
  await ada.field('Wallet address').fill(bo.wallet.address)
  await ada.field('Share').fill('100')
  await ada.next()
  await expect(ada.field('Share')).toBeFocused()
  await ada.field('Share').fill('33,33')
  await expect(ada.page.getByText('Your share is the rest: 66.67%')).toBeVisible()
  await inspect(ada.page, 'co-creators')
  await ada.next()
  await ada.answer({ commercial: true, royalty: '10', fee: formatEther(fee) })
  await ada.next()
  await ada.connect()
  await expect(ada.page.getByText(bo.wallet.address)).toBeVisible()
  const original = await ada.register()
  await expect(ada.page.getByText('by Ada and Bo').first()).toBeVisible()
  await expect(ada.page.getByRole('listitem').filter({ hasText: '33.33%' })).toContainText('Bo')
  expect(ada.wallet.transactionPrompts).toBe(2)

  await cy.open(original, 'Remix')
  await cy.pick(freshFile())
  await cy.next()
  await cy.field('Title').fill('Harbour, again')
  await cy.next()
  await cy.next()
  await cy.connect()
  const remix = await cy.register()

  await di.open(original, 'Get a license')
  await di.connect()
  await expect(di.page.getByText(`${formatEther(fee)} WIP, once`)).toBeVisible()
  await inspect(di.page, 'license-review')
  await di.button('Get the license').click()
  await di.done('The license is yours.')
  const [wrap, approval] = di.wallet.sent
  expect([wrap.value, decodeFunctionData({ abi: erc20Abi, data: approval.data }).args]).toEqual([
    fee,
    [site.network.contracts.RoyaltyModule, fee],
  ])
  await di.link('Your licenses').click()
  await di.page.getByRole('link', { name: /^Certificate/ }).click()
  const certificate = di.page.getByRole('article')
  for (const text of ['Harbour at dusk', 'Ada and Bo', di.wallet.address, di.wallet.sent[2].hash])
    await expect(certificate).toContainText(text)
  await inspect(di.page, 'license-certificate')
  for (const format of ['A4', 'Letter'])
    expect(`${await di.page.pdf({ format })}`.match(/\/Type \/Page\b/g)).toHaveLength(1)

  await di.open(remix, 'Pay or tip')
  await di.button('Pay').click()
  await expect(di.problem('amount-invalid')).toBeVisible()
  await di.field('Amount').fill(formatEther(payment))
  await expect(di.page.getByRole('region', { name: 'How it will divide' }).getByRole('listitem')).toHaveText([
    /Harbour, again.*2\.999999999999999998 WIPkeeps 90%/,
    /Harbour at dusk.*0\.333333333333333333 WIP10% royalty/,
  ])
  await di.page.setViewportSize({ width: 360, height: 800 })
  const payee = di.page.getByRole('region', { name: 'How it will divide' }).getByRole('link').first()
  expect((await payee.boundingBox()).width).toBeGreaterThan(100)
  await inspect(di.page, 'pay-review')
  await di.button('Pay').click()
  await di.done(`You paid ${formatEther(payment)} WIP.`)
  expect(await di.wallet.getFunds()).toEqual({ coin: start - fee - payment, wip: 0n })

  const earned = 2n * fee + payment / 10n
  const dues = [
    [bo, (earned * 3333n) / 10_000n, 0n],
    [ada, (earned * 6667n) / 10_000n, 0n],
    [cy, payment - payment / 10n, fee],
  ]
  for (const [who, due, spent] of dues) {
    await who.openEarnings()
    await expect(who.total()).toHaveText(`${formatEther(due)} WIP`)
    if (who === bo) {
      await expect(bo.page.getByRole('list', { name: 'Earnings by work' })).toContainText(
        /due from remixes.*33\.33%/,
      )
      await bo.connect()
      await inspect(bo.page, 'earnings')
    }
    await who.button('Claim').click()
    await who.done(`${formatEther(due)} ${site.network.currency.symbol} is in your wallet.`)
    await expect(who.total()).toHaveText('0 WIP')
    expect(await who.wallet.getFunds()).toEqual({ coin: start + due - spent, wip: 0n })
  }
  await inspect(cy.page, 'earnings-claimed')
})

test('what stands in the way of a payment or a license is said before any prompt', async ({
  page,
  wallet,
  site,
}) => {
  const di = new Customer(page, wallet)
  const family = await openFamily(site)
  const work = await family.original({ defaultMintingFee: parseEther('1') })

  await di.open(work.ipId, 'Pay or tip')
  await expect(di.problem('payment-no-vault')).toBeVisible()
  await expect(di.button('Pay')).toHaveCount(0)
  await di.link('Get a license').click()
  await di.connect()
  await expect(page.getByText('1 WIP, once')).toBeVisible()

  await family.configure(work, { mintingFee: parseEther('20') })
  await di.button('Get the license').click()
  await di.expectStop('fields', 'price-changed')
  await expect(page.getByText('20 WIP, once')).toBeVisible()
  await di.button('Get the license').click()
  await di.expectStop('balance', 'insufficient-funds')
  expect(wallet.prompts).toEqual([])

  await family.configure(work, { mintingFee: parseEther('2'), disabled: true })
  await page.reload()
  await expect(di.problem('license-unavailable')).toBeVisible()
})

test('earnings that cannot be read are not shown as zero, and only their wallet can claim them', async ({
  page,
  wallet,
  site,
}) => {
  const family = await openFamily(site)
  await family.remix(await family.original({ defaultMintingFee: 5n }))
  const di = new Customer(page, wallet)
  const claimable = toFunctionSelector('claimableRevenue(address,address)').slice(2)
  await page.route(site.network.rpcUrl, (route) =>
    route.request().postData().includes(claimable) ? route.fulfill({ status: 500 }) : route.continue(),
  )
  await page.goto(`/portfolio/${site.network.id}/${family.creator.address}?view=earnings`)
  await expect(di.problem('rpc-unreachable')).toBeVisible()
  await expect(page.getByText(/\b0 WIP/)).toHaveCount(0)

  await page.unrouteAll()
  await di.button('Try again').click()
  await expect(di.total()).toHaveText('0.000000000000000005 WIP')
  await expect(di.problem('claim-costs-more')).toBeVisible()
  await di.connect()
  await di.button('Claim').click()
  await di.expectStop('wallet', 'earnings-not-yours')
})
