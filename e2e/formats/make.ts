import { mkdir, rm, writeFile } from 'node:fs/promises'
import { chromium, expect } from '@playwright/test'
import config from '../../playwright.config.ts'
import buildPackage from '../support/build-package.ts'
import { launchSite } from '../support/site.ts'
import { Stepper } from '../support/stepper.ts'
import { Wallet } from '../support/wallet.ts'
import { account, fixturePath, packData } from './archive.ts'
import { readStorage } from './browser-storage.ts'

// Records what today's release stores, as the fixtures of a new version: see README.md.

const version = process.argv[2]
if (!/^v\d+$/.test(version ?? '')) throw new Error('Name the new version, such as v2.')
// This fails for a version that exists, whose fixtures must never change.
await mkdir(fixturePath(version, ''))

const patiently = expect.configure({ timeout: 60_000 })
const save = (name, value) => writeFile(fixturePath(version, name), `${JSON.stringify(value, null, 2)}\n`)

function draw(fill) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle cx="32" cy="32" r="24" fill="${fill}"/></svg>`
  return { name: `${fill}.svg`, mimeType: 'image/svg+xml', buffer: Buffer.from(svg) }
}

async function record(site, context) {
  // tsx wraps named functions in this helper, also those that are sent to the page.
  await context.addInitScript('globalThis.__name = (value) => value')
  const wallet = await Object.assign(new Wallet(site), { account }).install(context)
  await wallet.setBalance('10')
  const page = await context.newPage()
  const stepper = new Stepper(page)

  const file = draw('tomato')
  const title = 'Red sun'
  await stepper.toReview({ file, title, creator: 'Fixture', commercial: true, royalty: '5', fee: '1' })
  await stepper.connect()
  const [grant, hint, ipId] = await Promise.all([
    page.waitForRequest('**/api/grants'),
    page.waitForRequest('**/api/files'),
    stepper.register(),
  ])

  await stepper.toDescribe(draw('teal'))
  await stepper.field('Title').fill('Half typ')
  await stepper.field('Tags').fill('sea, dus')

  // The tab dies with the hash known, and the block comes afterwards.
  const other = new Stepper(await context.newPage())
  await other.toReview({ file: draw('gold'), title: 'Sent and unseen' })
  await patiently(other.button('Disconnect')).toBeVisible()
  await site.client.setAutomine(false)
  await other.button('Register').click()
  const isSent = ({ attempt, outcome }) => attempt?.isSeen && !outcome
  await patiently.poll(async () => (await readStorage(context)).drafts.some(isSent)).toBe(true)
  await other.page.close()
  await site.client.mine({ blocks: 1 })

  const ask = (path) => page.evaluate(async (url) => (await fetch(url)).json(), path)
  await save('browser.json', await readStorage(context))
  await save('facts.json', {
    chainId: site.network.id,
    work: { ipId, title, text: file.buffer.toString() },
    token: (await context.cookies()).find(({ name }) => name.startsWith('colophon-session')).value,
    usedBytes: (await ask('/api/quota')).usedBytes,
    collections: (await ask(`/api/collections/${account.address}`)).collections,
    uploads: grant.postDataJSON().uploads,
    hint: hint.postDataJSON(),
  })
}

/** Another wallet's portfolio: one work with its original, and one that is not published. */
async function recordProof(site, context) {
  await context.addInitScript('globalThis.__name = (value) => value')
  const wallet = await new Wallet(site).install(context)
  await wallet.setBalance('10')
  const page = await context.newPage()
  const stepper = new Stepper(page)
  await stepper.toReview({
    file: draw('tomato'),
    title: 'Red sun',
    creator: 'Fixture',
    commercial: true,
    royalty: '5',
    fee: '1',
  })
  await stepper.connect()
  await stepper.register()
  await stepper.toReview({ file: draw('ivory'), title: 'Manuscript', isUnpublished: true })
  await stepper.register()

  await page.goto(`/portfolio/${site.network.id}/${wallet.address}`)
  await page.getByText('The search is finished.').waitFor()
  await Promise.all([page.waitForEvent('download'), stepper.button('Download proof').click()])
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel('Include the original').check(),
  ])
  await download.saveAs(fixturePath(version, 'proof.zip'))
}

buildPackage()
const browser = await chromium.launch(config.use.launchOptions)
const [site, other] = [await launchSite(), await launchSite()]
try {
  await recordProof(other, await browser.newContext({ baseURL: other.url }))
  await record(site, await browser.newContext({ baseURL: site.url }))
} finally {
  await Promise.all([browser.close(), site.close({ keepData: true }), other.close()])
}
await packData(version, site.dataDir)
await rm(site.dataDir, { recursive: true })
