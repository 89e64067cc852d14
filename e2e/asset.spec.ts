import { expect } from '@playwright/test'
import { sha256, zeroHash } from 'viem'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'

const markup = '<img src=x onerror="window.ran=1"><script>window.ran=1</script>'

test('a stranger’s text stays text, and their SVG and HTML never run', async ({ page, site }) => {
  const tool = await openOtherTool(site)
  const svg = await tool.store(
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>top.ran=1</script></svg>',
  )
  const html = await tool.store(`<!doctype html><html><body>${markup}</body></html>`)
  const { path } = await tool.register({
    title: markup,
    description: `${'W'.repeat(400)} ${markup}`,
    creators: [{ name: markup }],
    tags: ['<b>bold</b>'],
    image: svg.uri,
    mediaUrl: html.uri,
    mediaType: 'text/html',
  })

  const response = await page.goto(path)
  expect(response.headers()['content-security-policy']).toMatch(/default-src 'none';.*script-src 'self';/)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(markup)
  await expect(page.getByRole('list', { name: 'Tags' })).toHaveText('<b>bold</b>')
  await expect(page.locator('figure img')).toHaveJSProperty('naturalWidth', 9)
  expect(await page.evaluate(() => window.ran)).toBeUndefined()
  await inspect(page, 'asset-hostile')

  for (const { cid } of [svg, html]) {
    await page.goto(`${site.gateways[0]}/ipfs/${cid}`)
    expect(await page.evaluate(() => [window.origin, window.ran])).toEqual(['null', undefined])
  }
})

test('the page says whether the metadata matches its hash, and shows the chain’s facts regardless', async ({
  page,
  site,
  stepper,
}) => {
  const tool = await openOtherTool(site)
  const absent = 'ipfs://bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyka'
  for (const [pointers, code] of [
    [{ ipMetadataHash: sha256('0x01') }, 'metadata-mismatched'],
    [{ ipMetadataHash: zeroHash }, 'metadata-unverified'],
    [{ ipMetadataURI: absent }, 'gateway-unreachable'],
    [{ ipMetadataURI: 'javascript:alert(1)' }, 'unsupported-link'],
  ]) {
    await page.goto((await tool.register({ title: 'Tide' }, { pointers })).path)
    await expect(stepper.problem(code)).toBeVisible()
    await expect(page.getByText('Verified.', { exact: true })).toBeHidden()
    await expect(page.getByRole('region', { name: 'License' })).toContainText('Pay 10% of what a remix earns')
  }
  await inspect(page, 'asset-unreachable')
})

test('the credit line is copied whole', async ({ page, site, context, stepper }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  const { path } = await (await openOtherTool(site)).register({
    title: 'Tide',
    creators: [{ name: 'Pen Name' }],
  })
  await page.goto(path)
  await stepper.button('Copy credit line').click()
  await expect(page.getByText('Copied')).toBeAttached()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    new RegExp(
      `^“Tide” by Pen Name, registered \\d+ \\w+ \\d{4}\\. License: Commercial remix\\. ${site.url}${path}$`,
    ),
  )
})

test('a bad link says what is wrong with it, and an outage is never called an absence', async ({
  page,
  site,
  stepper,
}) => {
  const { id, contracts, rpcUrl } = site.network
  for (const [path, code] of [
    [`/asset/${id}/0x1234`, 'link-malformed'],
    [`/asset/1/${contracts.WIP}`, 'link-other-network'],
    [`/asset/${id}/${contracts.WIP}`, 'asset-not-found'],
    ['/nowhere', 'page-not-found'],
  ]) {
    await page.goto(path)
    await expect(stepper.problem(code)).toBeVisible()
  }

  const { path } = await (await openOtherTool(site)).register({ title: 'Tide' })
  await page.route(rpcUrl, (route) => route.abort())
  await page.goto(path)
  await expect(stepper.problem('rpc-unreachable')).toBeVisible()
  await page.unrouteAll()
  await stepper.button('Try again').click()
  await expect(stepper.heading('Tide')).toBeVisible()
})
