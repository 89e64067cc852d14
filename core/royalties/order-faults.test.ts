import { parseEther, toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import { createFamily } from '#contracts/test/family.ts'
import { interceptFetch } from '#core/base/test/intercept.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { createSite } from '#core/site/site.ts'
import { runFlow } from '#core/transactions/run-flow.ts'
import { CallBatchWallet } from '#core/transactions/test/call-batch-wallet.ts'
import { connectWallet } from '#core/transactions/test/connect-wallet.ts'
import { Tab, until } from '#core/transactions/test/tab.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { createLicensePurchase } from './buy-license.ts'
import { createClaimFlow } from './create-claim-flow.ts'
import { createPaymentFlow } from './create-payment-flow.ts'
import { planClaim, sumEarnings } from './earnings.ts'
import { findOrderChange } from './find-order-change.ts'
import { getEarnings } from './get-earnings.ts'
import { createRoyaltyPurchase } from './pay-royalty.ts'

const { network, contracts, newCreator } = await openSandbox()
const site = createSite({ network, gateways: [] }, {})
const other = createFamily(await newCreator())
const fee = parseEther('1.5')
const tip = { amount: `${fee}`, share: 0 }
const price = { amount: `${fee}`, share: 10_000_000 }

function openOrder(wallet, createFlow, parameters) {
  async function perform(store, options) {
    const flow = createFlow({ site, wallet: wallet.toCoreWallet(), ...parameters }, store)
    const { value, hash } = await runFlow(flow, options)
    await store.save({ outcome: { value: `${value}`, hash, at: new Date().toISOString() } })
  }
  return new Tab({ site, wallet, record: {}, perform })
}

const readAsset = ({ ipId }) => getAsset(site.client, { contracts, ipId })
const openPayment = async (wallet, work) =>
  openOrder(wallet, createPaymentFlow, { purchase: createRoyaltyPurchase(site, await readAsset(work)) })
const openLicense = async (wallet, work) =>
  openOrder(wallet, createPaymentFlow, {
    purchase: createLicensePurchase(site, await readAsset(work), work.termsId),
  })
const openClaim = (wallet) => openOrder(wallet, createClaimFlow, { account: wallet.address })
const readEarnings = async ({ address }, works) =>
  (await getEarnings(site.client, { contracts, account: address, ipIds: works.map(({ ipId }) => ipId) }))
    .works
const countLicenses = ({ address }) => other.at('LicenseToken').read('balanceOf', address)

test('a payment is made once, though the tab never learns a hash and its block is undone', async () => {
  const { wallet, creator } = await connectWallet(network)
  const work = await other.remix(await other.original())
  const first = await openPayment(wallet, work)
  await first.reloadAtEachPrompt(3, () => first.start(tip))
  expect(await first.expectDone()).toMatchObject({ value: `${fee}` })
  expect([wallet.transactionPrompts, await wallet.getFunds()]).toEqual([
    3,
    { coin: parseEther('8.5'), wip: 0n },
  ])

  // The same again is a second payment, and not the first one seen twice.
  const second = await openPayment(wallet, work)
  const prompts = wallet.holdTransactions(3)
  await second.start(tip)
  for (const prompt of prompts.slice(0, 2)) (await prompt).approve()
  const { approve } = await prompts[2]
  const id = await creator.client.snapshot()
  approve()
  await second.expectDone()
  await creator.client.revert({ id })
  await second.reload(async () => second.store.save(await findOrderChange(site, second.store.read())))
  await until(() => second.state.status === 'running' && second.state.step === 'pay')
  const { hash: _, ...last } = wallet.sent.pop()
  await wallet.send(last)
  expect(await second.expectDone()).toMatchObject({ value: `${fee}` })
  expect([wallet.transactionPrompts, await wallet.getFunds()]).toEqual([
    6,
    { coin: parseEther('7'), wip: 0n },
  ])
})

test('an unanswered payment that arrives during its repeat is not made again', async () => {
  const { wallet, creator } = await connectWallet(network)
  await createFamily(creator).pay(contracts.RoyaltyModule, fee)
  const tab = await openPayment(wallet, await other.remix(await other.original()))
  const [prompt] = wallet.holdTransactions(1)
  await tab.start(tip)
  const { approve } = await prompt
  await tab.reload()
  await tab.waitOut('prompt-unanswered')

  const payees = toFunctionSelector('royaltyFeePercent()').slice(2)
  interceptFetch().add(
    ({ body }) => body.includes(payees),
    async () => {
      approve()
      await until(() => wallet.sent.length === 1)
    },
  )
  await tab.start(tip)
  expect(await tab.expectDone()).toMatchObject({ value: `${fee}` })
  expect(wallet.transactionPrompts).toBe(1)
})

test('a license is not bought when its price goes up after the approval', async () => {
  const { wallet } = await connectWallet(network)
  const work = await other.original({ defaultMintingFee: fee })
  const tab = await openLicense(wallet, work)
  const [wrap, approval] = wallet.holdTransactions(2)
  await tab.start(price)
  ;(await wrap).approve()
  const { approve } = await approval
  await other.configure(work, { mintingFee: fee + 1n })
  approve()
  await tab.expectStop('pay', 'price-changed')
  expect(wallet.transactionPrompts).toBe(2)
})

test('a claim carries on through a reload at every step, and after a decline', async () => {
  const { wallet, creator } = await connectWallet(network)
  const own = createFamily(creator)
  const works = await own.originals(2, { defaultMintingFee: fee })
  for (const work of works) await other.remix(await other.remix(work))
  await own.pay(contracts.RoyaltyModule, 7n)
  const before = await wallet.getFunds()

  const earnings = await readEarnings(wallet, works)
  expect(sumEarnings(earnings)).toBe(parseEther('3.3'))
  const first = openClaim(wallet)
  await first.reloadAtEachPrompt(4, () => first.start(planClaim(earnings, 7n)))
  expect(await first.expectDone()).toMatchObject({ value: `${parseEther('3.3')}` })
  expect(await wallet.getFunds()).toEqual({ coin: before.coin + parseEther('3.3'), wip: 7n })

  works.push(await own.original({ defaultMintingFee: fee }))
  await other.remix(works[2])
  const second = openClaim(wallet)
  async function claimAll() {
    const left = await readEarnings(wallet, works)
    expect(sumEarnings(left)).toBe(fee)
    await second.start(planClaim(left, 0n))
  }
  const [collect, move] = wallet.holdTransactions(2)
  await claimAll()
  ;(await collect).approve()
  ;(await move).decline()
  await second.expectStop('move', 'declined')
  await claimAll()
  expect(await second.expectDone()).toMatchObject({ value: `${fee + 7n}` })
  expect([wallet.transactionPrompts, (await wallet.getFunds()).wip]).toEqual([8, 0n])
})

test('with EIP-5792 a license and a claim take one prompt each, and a lost call batch is not bought twice', async () => {
  const { wallet, creator } = await connectWallet(network, CallBatchWallet)
  await wallet.upgrade()
  const work = await other.original({ defaultMintingFee: fee })
  const own = await createFamily(creator).original({ defaultMintingFee: fee })
  await other.remix(own)
  const before = await wallet.getFunds()

  const tab = await openLicense(wallet, work)
  const lost = wallet.hold('wallet_sendCalls')
  await tab.start(price)
  ;(await lost).approve({ lose: true })
  await tab.reload()
  await tab.waitOut('prompt-unanswered')

  await creator.client.setAutomine(false)
  const second = wallet.hold('wallet_sendCalls')
  await tab.start(price)
  ;(await second).approve({ mute: true })
  await until(() => wallet.sent.length === 1)
  await tab.reload()
  await tab.expectActivity('pay', 'Waiting for the network')
  await creator.client.mine({ blocks: 1 })
  await creator.client.setAutomine(true)
  await tab.expectDone()
  expect(await countLicenses(wallet)).toBe(1n)

  const claim = openClaim(wallet)
  await claim.start(planClaim(await readEarnings(wallet, [own]), 0n))
  expect(await claim.expectDone()).toMatchObject({ value: `${fee}` })
  expect(wallet.prompts).toEqual(Array(3).fill('wallet_sendCalls'))
  expect(await wallet.getFunds()).toEqual(before)

  wallet.refusal = 5750
  const again = await openLicense(wallet, work)
  await again.start(price)
  await again.expectDone()
  expect([wallet.transactionPrompts, await countLicenses(wallet)]).toEqual([3, 2n])
})
