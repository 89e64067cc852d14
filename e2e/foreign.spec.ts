import { readFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { sha256, stringToBytes, zeroHash } from 'viem'
import { listen } from '#cli/process/listen.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { files } from './support/stepper.ts'

const cors = { 'Access-Control-Allow-Origin': '*' }
const hashOf = (text) => sha256(stringToBytes(text))
const verified = (page) => page.getByText('Verified.', { exact: true })
const isDrawn = (picture) =>
  expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0)

async function download(page) {
  const saving = page.waitForEvent('download')
  await page.getByText('Download the original').click()
  const file = await saving
  return [file.suggestedFilename(), sha256(await readFile(await file.path()))]
}

test('works on closed gateways and in data URIs show, and save under their titles', async ({
  page,
  site,
  stepper,
}) => {
  const tool = await openOtherTool(site)
  const [picture, sound] = [
    await tool.store(await readFile(files.image)),
    await tool.store(await readFile(files.audio)),
  ]

  // A byte order mark, a closed host in both forms, and no media type.
  const text = `\ufeff${JSON.stringify({
    title: 'Bells: no. 1',
    image: `https://${picture.cid}.ipfs.closed.example/`,
    mediaUrl: ` IPFS://ipfs/${sound.cid.toUpperCase()} `,
  })}`
  const ipMetadataURI = `https://closed.example/ipfs/${(await tool.store(text)).cid}`
  await page.goto((await tool.register(text, { pointers: { ipMetadataURI } })).path)
  await expect(verified(page)).toBeVisible()
  await isDrawn(page.locator('figure img'))
  await expect(page.locator('audio')).toHaveAttribute('src', `${site.gateways[0]}/ipfs/${sound.cid}`)
  expect(await download(page)).toEqual(['Bells no. 1.wav', sound.hash])

  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" fill="#9e2f1b"/>'
  const inline = JSON.stringify({ name: 'On chain', image: `data:image/svg+xml;utf8,${svg}` })
  const pointers = {
    ipMetadataURI: `data:application/json;base64,${btoa(inline)}`,
    ipMetadataHash: hashOf(inline),
  }
  await page.goto((await tool.register(undefined, { pointers })).path)
  await expect(verified(page)).toBeVisible()
  await expect(page.locator('figure img')).toHaveJSProperty('naturalWidth', 9)
  await expect(page.locator('a[href^="data:"]')).toHaveCount(0)
  expect(await download(page)).toEqual(['On chain.svg', hashOf(svg)])

  for (const [document, code, words] of [
    [undefined, 'metadata-missing', 'without details'],
    ['{"title": "Cut sh', 'metadata-unreadable', 'match their fingerprint on chain, but cannot be read'],
    [{ title: 'w'.repeat(300_000) }, 'document-too-large', 'Unreachable'],
  ]) {
    await page.goto((await tool.register(document)).path)
    await expect(stepper.problem(code)).toContainText(words)
    await expect(verified(page)).toBeHidden()
  }
  await page.goto((await tool.register({ title: 7, creators: 'x', mediaUrl: 'javascript:alert(1)' })).path)
  await expect(stepper.heading('Untitled')).toBeVisible()
  await expect(page.getByText('Download the original')).toBeHidden()

  await page.goto(`/portfolio/${site.network.id}/${tool.address}`)
  await expect(page.getByRole('heading', { level: 3 })).toHaveCount(6)
  await isDrawn(page.getByRole('listitem').filter({ hasText: 'Bells: no. 1' }).locator('img'))
})

test('a website gets no cookie or referrer, and cannot lead to this device', async ({
  page,
  context,
  site,
  stepper,
  faults,
}) => {
  const reached = []
  const device = await listen(0, () => ({
    fetch(request) {
      reached.push(request.url)
      return Response.json({ title: 'Private' }, { headers: cors })
    },
  }))
  try {
    const studio = 'https://studio.example'
    const text = JSON.stringify({ title: 'Harbour', mediaUrl: `${studio}/harbour.jpg` })
    const requests = []
    await context.addCookies([{ name: 'who', value: 'me', url: studio, sameSite: 'None', secure: true }])
    await page.route(`${studio}/**`, async (route) => {
      const { cookie, referer } = await route.request().allHeaders()
      // Interception lists a picture's cookies before the embedder policy drops them. status.spec.ts asks a real server.
      requests.push({ cookie: route.request().resourceType() !== 'image' && cookie, referer })
      const name = route.request().url().split('/').at(-1)
      if (name === 'moved') return route.fulfill({ status: 302, headers: { ...cors, Location: device.url } })
      return route.fulfill({ headers: cors, ...(name === '1.json' ? { body: text } : { path: files.image }) })
    })

    const tool = await openOtherTool(site)
    const open = async (ipMetadataURI, ipMetadataHash = zeroHash) =>
      page.goto((await tool.register(undefined, { pointers: { ipMetadataURI, ipMetadataHash } })).path)
    await open(`${studio}/1.json`, hashOf(text))
    await expect(verified(page)).toBeVisible()
    await isDrawn(page.locator('figure img'))
    await expect(page.locator('figcaption')).toContainText('Held at studio.example')
    expect(await download(page)).toEqual(['Harbour.jpg', sha256(await readFile(files.image))])
    await inspect(page, 'asset-website')
    expect(faults.splice(0).map((url) => new URL(url).origin)).toEqual(requests.map(() => studio))
    expect(requests.filter(({ cookie, referer }) => cookie || referer)).toEqual([])

    await open(`${device.url}/1.json`)
    await expect(stepper.problem('unsupported-link')).toBeVisible()
    await open(`${studio}/moved`)
    await expect(stepper.problem('website-unreachable')).toBeVisible()
    await page.goto((await tool.register({ title: 'Moved', image: `${studio}/moved` })).path)
    await expect(verified(page)).toBeVisible()
    await expect(page.locator('figure img')).toHaveCount(0)
    expect(reached).toEqual([])
    const expected = (fault) => fault === `${studio}/moved` || fault.includes('img-src')
    expect(faults.splice(0).filter((fault) => !expected(fault))).toEqual([])
  } finally {
    await device.close()
  }
})

test('a gateway that lies or stalls is passed over for the next', async ({ page, site, stepper, faults }) => {
  const tool = await openOtherTool(site)
  const picture = await tool.store(await readFile(files.image))
  const { path } = await tool.register({ title: 'Tide', image: picture.uri })

  const bad = 'https://gateway.example'
  const { network, storage, limits } = site
  await page.route('**/api/config', (route) =>
    route.fulfill({ json: { network, storage, limits, gateways: [bad, ...site.gateways] } }),
  )
  await page.route(`${bad}/**`, (route) => {
    if (route.request().resourceType() !== 'image')
      return route.fulfill({ headers: cors, json: { title: 'A lie' } })
  })
  await page.goto(path)
  await expect(stepper.heading('Tide')).toBeVisible()
  await expect(verified(page)).toBeVisible()
  await expect(page.locator('figure img')).toHaveAttribute('src', `${site.gateways[0]}/ipfs/${picture.cid}`)
  await isDrawn(page.locator('figure img'))

  await page.route(`${site.gateways[0]}/**`, (route) => route.abort())
  await page.reload()
  await expect(stepper.problem('metadata-mismatched')).toBeVisible()
  expect(new Set(faults.splice(0).map((url) => new URL(url).origin))).toEqual(new Set([bad]))
})
