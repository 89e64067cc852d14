import { readFile } from 'node:fs/promises'
import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { fillSandbox } from '#cli/demo/fill-sandbox.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { addRemixes } from './support/remixes.ts'

async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent('download', { timeout: 60_000 }),
    page.getByRole('button', { name: 'Download portfolio', exact: true }).click(),
  ])
  const path = test.info().outputPath(file.suggestedFilename())
  await file.saveAs(path)
  return path
}

/** Opens the file from the disk with the network off, and holds it to having asked for nothing. */
async function openOffline(page, path) {
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.context().setOffline(true)
  const { href } = pathToFileURL(path)
  await page.goto(href)
  await page.evaluate(() =>
    Promise.all([document.fonts.ready, ...[...document.images].map((image) => image.decode())]).then(
      () => {},
    ),
  )
  expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([href])
  await expect(
    page.locator('script, iframe, object, embed, [style], img:not([src^="data:image/jpeg"])'),
  ).toHaveCount(0)
}

test('the demo’s portfolio becomes one file that works offline and prints', async ({
  page,
  site,
  stranger,
}) => {
  test.slow()
  const [{ link }] = await fillSandbox(site.url, { onRegistered() {}, signal: new AbortController().signal })
  await page.goto(link)
  await page.getByRole('button', { name: 'Received' }).waitFor()
  await expect(page.getByRole('progressbar')).toHaveCount(0)
  await page.getByRole('button', { name: 'Lineage' }).click()
  await expect(page.locator('svg.lineage a img')).toHaveCount(8)
  await inspect(page, 'portfolio-lineage')
  const path = await download(page)
  expect(path).toMatch(/imaginary-heron-studio-portfolio\.html$/)
  await inspect(page, 'download-dialog')

  await openOffline(stranger, path)
  await expect(stranger.getByRole('heading', { level: 1 })).toHaveText('Imaginary Heron Studio')
  await expect(stranger.locator('.totals div')).toHaveText([
    'Works9',
    'Originals8',
    'Remixes1',
    'Licenses issued1',
  ])
  await expect(stranger.locator('.work')).toHaveCount(10)
  await expect(stranger.locator('.work img')).toHaveCount(9)
  await expect(stranger.locator('section', { hasText: /^Received/ }).locator('h3')).toHaveText(['Ninth Wave'])
  await expect(stranger.locator('.work', { hasText: 'Sunflower' })).toContainText('transferred to')
  const ridges = stranger.locator('.work', { hasText: 'Ridges at First Light' })
  await expect(ridges).toContainText(/\d+ \w+ \d{4}.*10% royalty, 0.5 WIP fee.*IP id 0x\w{40}$/)
  await ridges.getByRole('link', { name: 'Commercial remix' }).click()
  await expect(stranger.locator(':target')).toContainText('Pay 10% of what a remix earns')
  await expect(stranger.locator('svg.lineage')).toHaveCount(2)
  await expect(stranger.locator('svg.lineage a img')).toHaveCount(8)
  await expect(stranger.getByText('may be incomplete')).toHaveCount(0)
  await inspect(stranger, 'download-file')

  const body = stranger.locator('body')
  await expect(body).toHaveCSS('background-color', 'rgb(246, 241, 231)')
  await stranger.emulateMedia({ colorScheme: 'dark' })
  await expect(body).toHaveCSS('background-color', 'rgb(25, 22, 18)')
  await stranger.emulateMedia({ media: 'print' })
  await expect(body).toHaveCSS('background-color', 'rgb(255, 255, 255)')
  const { SCREENSHOTS } = process.env
  const pdf = await stranger.pdf({ format: 'A4', path: SCREENSHOTS && `${SCREENSHOTS}/download-file.pdf` })
  const pages = pdf.toString('latin1').match(/\/Type \/Page\b/g)
  expect(pages.length).toBeLessThanOrEqual(6)
})

test('odd text and bad pictures do no harm, and a download can be cancelled', async ({
  page,
  site,
  stranger,
}) => {
  const tool = await openOtherTool(site)
  const title = '</title></style><script>document.title = "ran"</script> "&amp;'
  const svg = await tool.store(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><script>alert(1)</script><rect width="40" height="20" fill="teal"/></svg>',
  )
  const damaged = await tool.store('This is no picture.')
  const creators = [{ name: title, address: tool.address }]
  const parent = await tool.register({ title, description: title, creators, image: svg.uri })
  await addRemixes(tool, [parent], [{ title: 'Damaged', creators, image: damaged.uri }])
  await page.goto(`/portfolio/${site.network.id}/${tool.address}`)
  await page.getByRole('link', { name: 'Damaged' }).first().waitFor()

  const downloads = []
  page.on('download', (file) => downloads.push(file))
  await page.route(`**/ipfs/${svg.cid}`, () => {})
  await page.getByRole('button', { name: 'Download portfolio' }).click()
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('1 of 2 works')
  await expect(dialog.getByRole('progressbar')).toHaveAttribute('value', '0.5')
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  await expect(page.getByRole('button', { name: 'Download portfolio' })).toBeFocused()
  await page.unrouteAll({ behavior: 'ignoreErrors' })

  const path = await download(page)
  await expect(dialog).toContainText('1 picture could not be included')
  expect(downloads).toHaveLength(1)
  await openOffline(stranger, path)
  await expect(stranger).toHaveTitle(`${title}: portfolio`)
  await expect(stranger.locator('svg.lineage strong').filter({ hasText: 'ran' })).toHaveText(title)
  await expect(stranger.getByRole('img', { name: title })).toHaveJSProperty('naturalWidth', 800)
  await expect(stranger.locator('.work', { hasText: 'Damaged' })).toContainText('Picture unavailable')
})

test('the owner, and nobody else, publishes the same file to IPFS', async ({
  page,
  site,
  wallet,
  stranger,
}) => {
  const owner = wallet.account
  await (await openOtherTool(site, owner)).register({ title: 'Dawn' })
  await page.addInitScript(() =>
    addEventListener('eip6963:requestProvider', () => Object.assign(window, { hasSoughtWallets: true })),
  )
  await page.goto(`/portfolio/${site.network.id}/${owner.address}`)
  await page.getByRole('link', { name: 'Dawn' }).waitFor()
  const path = await download(page)
  const hasWalletCode = () => page.evaluate(() => 'hasSoughtWallets' in window)
  expect(await hasWalletCode()).toBe(false)

  const dialog = page.getByRole('dialog')
  const publish = dialog.getByRole('button', { name: 'Publish', exact: true })
  wallet.account = privateKeyToAccount(generatePrivateKey())
  await dialog.getByRole('button', { name: 'Publish to IPFS' }).click()
  await expect(dialog.locator('[data-problem=local-store-only]')).toBeVisible()
  await dialog.getByRole('button', { name: 'Connect wallet' }).click()
  await dialog.getByRole('button', { name: 'Disconnect' }).waitFor()
  expect(await hasWalletCode()).toBe(true)
  await publish.click()
  await expect(dialog.getByRole('alert')).toHaveAttribute('data-problem', 'not-portfolio-owner')
  await inspect(page, 'publish-refused')

  wallet.account = owner
  await wallet.emit('accountsChanged', [owner.address])
  await expect(dialog.getByRole('alert')).toHaveCount(0)
  await publish.click()
  const url = await dialog.getByRole('link', { name: 'Open the published portfolio' }).getAttribute('href')
  await expect(dialog.locator('code')).toHaveText(`ipfs://${url.split('/ipfs/')[1]}`)
  expect(wallet.prompts).toEqual(['personal_sign'])
  await inspect(page, 'publish-done')

  const response = await stranger.goto(url)
  expect((await response.body()).equals(await readFile(path))).toBe(true)
  await expect(stranger.getByRole('heading', { name: 'Dawn' })).toBeVisible()
  await expect(stranger.locator('body')).toHaveCSS('background-color', 'rgb(246, 241, 231)')
})
