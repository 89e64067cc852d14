import { expect } from '@playwright/test'
import { test as base } from '../support/fixtures.ts'
import { launchSite } from '../support/site.ts'
import { Wallet } from '../support/wallet.ts'
import { expectWhole, listTokenCollections } from '../support/works.ts'
import { account, readFixture, unpackData } from './archive.ts'
import { readStorage, writeStorage } from './browser-storage.ts'

const facts = await readFixture('v1', 'facts.json')
const stored = await readFixture('v1', 'browser.json')
const halfTyped = stored.drafts.find(({ details }) => details.title === 'Half typ')

let sandbox: Awaited<ReturnType<typeof launchSite>>

const test = base.extend({
  site: ({ browserName: _ }, use) => use(sandbox),
  // With the balance that the data folder gives it.
  wallet: async ({ context, site }, use) =>
    use(await Object.assign(new Wallet(site), { account }).install(context)),
})

// One sandbox serves both tests.
test.describe.configure({ mode: 'default' })
test.beforeAll(async () => {
  sandbox = await launchSite({ COLOPHON_DATA: await unpackData('v1') })
})
test.afterAll(() => sandbox.close())

test('a version 1 data folder opens with its work, and its wallet registers again', async ({
  site,
  page,
  stepper,
  wallet,
}) => {
  await expectWhole(page, site, { ...facts.work, buffer: Buffer.from(facts.work.text) })
  await expect(page.getByText('Pay 5% of what')).toBeVisible()

  await stepper.prepare()
  await stepper.register()
  expect(wallet.transactionPrompts).toBe(1)
  const collection = facts.collections[0].toLowerCase()
  expect(await listTokenCollections(site, wallet)).toEqual(Array(3).fill(collection))
})

test('version 1 drafts open and finish, beside records that cannot be read', async ({
  site,
  page,
  context,
  stepper,
  wallet,
}) => {
  const unreadable = [
    { id: 'damaged', version: 1, chainId: facts.chainId, details: null },
    { ...halfTyped, id: 'future', version: 999, details: { ...halfTyped.details, title: 'From the future' } },
  ]
  await writeStorage(page, { ...stored, drafts: [...stored.drafts, ...unreadable] })
  wallet.isConnected = true
  const links = page.getByRole('region', { name: 'Pick up where you left off' }).getByRole('link')

  await test.step('an outstanding attempt is found on the chain', async () => {
    await page.goto('/')
    await expect(links).toHaveText(['Sent and unseen', 'Half typ'])
    await links.first().click()
    await stepper.landed()
    await expect(stepper.heading('Sent and unseen')).toBeVisible()
    expect(wallet.prompts).toEqual([])
  })

  await test.step('a half-typed draft is registered with its kept file', async () => {
    await page.goto(`/register?draft=${halfTyped.id}&step=describe`)
    await expect(stepper.field('Title')).toHaveValue('Half typ')
    await expect(stepper.field('Tags')).toHaveValue('sea, dus')
    await stepper.next()
    await stepper.answer()
    await stepper.next()
    await expect(stepper.button('Disconnect')).toBeVisible()
    const ipId = await stepper.register()
    const { base64 } = stored.blobs.find(({ key }) => key.join() === `${halfTyped.id},file`)
    await expectWhole(page, site, { ipId, title: 'Half typ', buffer: Buffer.from(base64, 'base64') })
    expect(wallet.transactionPrompts).toBe(1)
  })

  expect((await readStorage(context)).drafts).toEqual(expect.arrayContaining(unreadable))
})
