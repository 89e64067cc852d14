import { expect } from '@playwright/test'
import jsQR from 'jsqr'
import { getAsset } from '#core/work/get-assets.ts'
import { giveAway } from '#core/work/test/collections.ts'
import { newMetadata, randomHex } from '#core/work/test/creator.ts'
import { remixOf } from '#core/work/test/remix-of.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { seedPortfolio } from './support/seed-portfolio.ts'

const cards = (page, list = 'Works') =>
  page.getByRole('list', { name: list, exact: true }).getByRole('listitem')
const button = (page, name) => page.getByRole('button', { name, exact: true })
const totals = (page) => page.getByRole('definition')
const finished = (page) => expect(page.getByText('The search is finished.')).toBeAttached()

function createGate() {
  const gate = {}
  gate.promise = new Promise((resolve) => Object.assign(gate, { resolve }))
  return gate
}

/** Passes each RPC request to `answer` first, which may stall it or give a status. */
function interceptRpc(page, site, answer) {
  return page.route(site.network.rpcUrl, async (route) => {
    const status = await answer(route.request().postDataJSON())
    return status
      ? route.fulfill({ status, headers: { 'access-control-allow-origin': '*' } })
      : route.continue()
  })
}

test('a visitor with no wallet and no hint sees whose each work is, and shares it', async ({
  page,
  context,
  site,
  stranger,
}) => {
  const { tool, ipIds, path } = await seedPortfolio(site, 5)
  const eve = await openOtherTool(site)
  await giveAway(tool, tool.collection, 2n, eve.address)
  await eve.register(
    { title: 'Free coins', creators: [{ name: 'Eve', address: tool.address }] },
    { recipient: tool.address },
  )
  await tool.register(
    { title: '<img src=x onerror=alert(1)>' },
    { pointers: { ipMetadataHash: randomHex(32) } },
  )
  await tool.register(undefined, { pointers: { ipMetadataURI: 'ftp://nowhere' } })
  const creators = [{ name: 'Marsh Studio', address: tool.address }]
  const { uri, hash } = await tool.store({ title: 'Harbour bells', creators, mediaType: 'audio/wav' })
  const remix = await remixOf(tool, tool.collection, { ipId: ipIds[0] })
  await remix({ ...newMetadata(), ipMetadataURI: uri, ipMetadataHash: hash, nftMetadataURI: '' })

  const scripts = []
  page.on(
    'response',
    (response) => response.request().resourceType() === 'script' && scripts.push(response.text()),
  )
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.addInitScript('navigator.share = async (data) => { window.shared = data }')
  await page.goto(path)
  await finished(page)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Marsh Studio')
  await expect(totals(page)).toHaveText(['8', '7', '1', '0'])
  await expect(cards(page)).toHaveText([
    /Harbour bells.*Remix/,
    /Work 0x.*Details unreachable/,
    /<img src=x onerror=alert\(1\)>.*Details do not match the record/,
    /Winter orchard/,
    /The long field/,
    /Café window.*Non-commercial/,
    /Salt marsh.*Transferred/,
    /Harbour at dawn.*1 remix$/,
  ])
  await expect(cards(page).last().locator('img')).not.toHaveJSProperty('naturalWidth', 0)
  expect((await Promise.all(scripts)).join()).not.toContain('eip6963')
  await inspect(page, 'portfolio')

  await button(page, 'Received 1').click()
  await expect(cards(page, 'Received works')).toHaveText([/Free coins/])
  await inspect(page, 'portfolio-received')

  await button(page, 'Copy link').click()
  const link = await page.evaluate(() => navigator.clipboard.readText())
  expect(link).toMatch(new RegExp(`^${site.url}${path}\\?c=${tool.collection}-\\d+$`))
  await button(page, 'Share').click()
  expect(await page.evaluate('shared')).toEqual({ title: 'Works by Marsh Studio', url: link })
  await button(page, 'QR code').click()
  const picture = await page.getByRole('img', { name: /QR code/ }).screenshot()
  const pixels = await page.evaluate(
    async (bytes) => {
      const canvas = new OffscreenCanvas(300, 300).getContext('2d')
      canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0, 300, 300)
      return canvas.getImageData(0, 0, 300, 300).data.join()
    },
    [...picture],
  )
  expect(jsQR(Uint8ClampedArray.from(pixels.split(',')), 300, 300)?.data).toBe(link)
  await inspect(page, 'portfolio-qr')
  await page.keyboard.press('Escape')
  await expect(button(page, 'QR code')).toBeFocused()

  await test.step('the link works where the long scan does not, and says that it is partial', async () => {
    const founding = Number(link.split('-').at(-1))
    let isDown = true
    await interceptRpc(stranger, site, ({ method, params }) =>
      isDown && method === 'eth_getLogs' && Number(params[0].toBlock) !== founding ? 503 : undefined,
    )
    await stranger.goto(link)
    await expect(cards(stranger)).toHaveCount(8)
    await expect(stranger.getByRole('alert')).toContainText('This list may be incomplete.')
    await expect(totals(stranger).first()).toHaveText('8+ so far')
    await inspect(stranger, 'portfolio-partial')
    isDown = false
    await button(stranger, 'Try again').click()
    await expect(totals(stranger).first()).toHaveText('8')
  })
})

test('search, sort and filter cover the works that are not on screen yet', async ({ page, site }) => {
  const { tool, ipIds, path, tellWorker } = await seedPortfolio(site, 60)
  await tellWorker()
  const gate = createGate()
  const late = await tool.register({ title: 'Aardvark' })
  await page.route(`**/${late.metadata.ipMetadataURI.slice(7)}*`, (route) =>
    gate.promise.then(() => route.continue()),
  )
  await page.goto(path)
  await finished(page)
  await expect(totals(page).first()).toHaveText('61')
  expect(await cards(page).count()).toBeLessThan(61)

  await page.getByRole('searchbox').fill('CAFE')
  await expect(page.getByText('Titles are still arriving')).toBeVisible()
  gate.resolve()
  await expect(page.getByText('12 of 61 works.')).toBeVisible()
  await page.getByLabel('Filter by license').selectOption('Non-commercial social remixing')
  await expect(cards(page)).toHaveCount(4)
  await page.getByRole('searchbox').fill('zebra')
  await button(page, 'Show all works').click()
  await page.getByLabel('Sort').selectOption('By title')
  await expect(cards(page).nth(1)).toContainText('Café window')

  await page.getByLabel('Sort').selectOption('Newest first')
  await expect(cards(page).nth(1)).toContainText('Winter orchard')
  const oldest = page.locator(`a[href$="${ipIds[0]}"]`)
  await cards(page).first().getByRole('link').focus()
  for (let index = 1; index < 61; index++) {
    await expect(cards(page).nth(index)).toBeAttached()
    await page.keyboard.press('Tab')
  }
  await expect(oldest).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Harbour at dawn')
})

test('finding a portfolio: loading, failed and empty are three different pages', async ({
  page,
  site,
  wallet,
  stepper,
}) => {
  await page.goto('/')
  await page.getByRole('link', { name: 'Portfolio', exact: true }).click()
  await stepper.field('Wallet address').fill('0x1234')
  await button(page, 'Open portfolio').click()
  await expect(stepper.problem('address-malformed')).toBeVisible()
  await stepper.connect()
  await inspect(page, 'portfolio-find')

  const gate = createGate()
  let status = gate.promise
  await interceptRpc(page, site, () => status)
  await page.getByRole('link', { name: 'Open my portfolio' }).click()
  await expect(page).toHaveURL(`/portfolio/${site.network.id}/${wallet.address}`)
  await expect(page.getByText('More works may appear')).toBeVisible()
  await inspect(page, 'portfolio-loading')

  gate.resolve(503)
  await expect(stepper.problem('rpc-unreachable')).toContainText('This portfolio could not be read.')
  await expect(page.getByText('No works yet')).toBeHidden()
  status = undefined
  await button(page, 'Try again').click()
  await expect(page.getByText('No works yet')).toBeVisible()

  await button(page, 'Is a work missing?').click()
  await stepper.field('Work or transaction').fill(randomHex(32))
  await button(page, 'Find it').click()
  await expect(stepper.problem('paste-not-found')).toBeVisible()
  await inspect(page, 'portfolio-empty')
  const { ipId } = await (await openOtherTool(site, wallet.account)).register({ title: 'Found again' })
  await stepper.field('Work or transaction').fill(ipId)
  await button(page, 'Find it').click()
  await expect(cards(page)).toHaveText([/Found again/])

  await page.goto('/portfolio')
  await stepper.field('Wallet address').fill(` ${wallet.address.toLowerCase()} `)
  await page.keyboard.press('Enter')
  await expect(cards(page)).toHaveCount(1)
  await page.goto(`/portfolio/${site.network.id}/0x1234`)
  await expect(stepper.problem('link-malformed')).toBeVisible()
})

test('a second device registers into the same collection, with no hint from the worker', async ({
  page,
  site,
  wallet,
  stepper,
}) => {
  const tool = await openOtherTool(site, wallet.account)
  await tool.register({ title: 'From the first device' })
  expect(await (await page.request.get(`/api/collections/${wallet.address}`)).json()).toEqual({
    collections: [],
  })

  await stepper.prepare({ title: 'From the second device' })
  const ipId = await stepper.register()
  expect(wallet.transactionPrompts).toBe(1)
  expect(await getAsset(site.client, { contracts: tool.contracts, ipId })).toMatchObject({
    collection: tool.collection,
  })
})
