import { randomBytes } from 'node:crypto'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { sha256 } from 'viem'
import {
  bytes,
  exifSegment,
  gps,
  heic,
  png,
  psd,
  secret,
  short,
  tEXt,
  text,
  tiff,
  u32,
  wide,
} from '#core/file-metadata/test/files.ts'
import { startPinata } from '#core/storage/test/pinata-stand-in.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { test, testWithProvider } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { files } from './support/stepper.ts'

const file = (name, buffer) => ({ name, mimeType: '', buffer })

async function addExtras({ page, button }, extras) {
  const chooser = page.waitForEvent('filechooser')
  await button('Add extra files').click()
  await (await chooser).setFiles(extras)
}

async function fetchStored(site, uri) {
  const response = await fetch(`${site.gateways[0]}/ipfs/${uri.slice('ipfs://'.length)}`)
  return Buffer.from(await response.arrayBuffer())
}

async function fetchDocuments(site, ipId) {
  const { metadata } = await getAsset(site.client, { contracts: site.network.contracts, ipId })
  const both = [metadata.ipMetadataURI, metadata.nftMetadataURI].map((uri) => fetchStored(site, uri))
  return (await Promise.all(both)).map((document) => JSON.parse(document))
}

test('a phone’s photo is turned upright, describes itself and is published without its location', async ({
  page,
  site,
  stepper,
  wallet: _,
}, { outputDir }) => {
  const exif = {
    274: short(6),
    270: text('OLYMPUS DIGITAL CAMERA'),
    315: text('Zoë'),
    40091: wide('Hafen'),
    34853: gps,
  }
  const picture = await readFile(files.image)
  const photo = bytes(picture.subarray(0, 2), exifSegment(exif), picture.subarray(2))
  // Too large to be kept with the draft.
  const large = `${outputDir}/IMG_0001.HEIC`
  await mkdir(outputDir, { recursive: true })
  await writeFile(large, bytes(heic(tiff(exif)), Buffer.alloc(25 * 2 ** 20)))

  await page.goto('/register')
  await stepper.pick(file(`"שיר" 🌊 ${'long'.repeat(50)}`, photo))
  const preview = page.getByRole('img', { name: 'Preview of your work' })
  await expect(preview).toHaveJSProperty('naturalHeight', 800)
  expect(await preview.evaluate((image) => image.naturalWidth)).toBeLessThan(800)

  await addExtras(
    stepper,
    Array.from({ length: 11 }, (_, index) => file(`${index}`, psd())),
  )
  await expect(stepper.problem('too-many-extras')).toBeVisible()
  await addExtras(stepper, [file('...', psd()), file('Gone.txt', bytes('gone'))])
  await stepper.button('Remove extra file 2').click()
  await addExtras(stepper, [large])
  await stepper.field('Name of extra file 2').fill('Original.heic')
  await stepper.button('Use a copy without the location').last().click()
  await expect(page.getByText('will be published without its location')).toBeVisible()
  await inspect(page, 'intake-file')

  await stepper.next()
  await expect(page.getByText('The title and creator name came from')).toBeVisible()
  await expect(stepper.field('Title')).toHaveValue('Hafen')
  await expect(stepper.field('Description')).toHaveValue('')
  await stepper.next()
  await stepper.answer()
  await stepper.next()
  await stepper.button('Use a copy without the location').click()
  await expect(stepper.problem('location-embedded')).toBeHidden()
  await stepper.connect()

  await page.reload()
  await expect(page.getByText('Choose IMG_0001.HEIC again')).toBeVisible()
  await stepper.pick(large)
  await expect(page.locator('input[type=file]')).toBeHidden()
  const [ip] = await fetchDocuments(site, await stepper.register())

  expect(ip.media.map(({ name, mimeType }) => [name, mimeType])).toEqual([
    ['...', 'image/vnd.adobe.photoshop'],
    ['Original.heic', 'image/heic'],
  ])
  for (const { url, hash } of [{ url: ip.mediaUrl, hash: ip.mediaHash }, ...ip.media]) {
    const stored = await fetchStored(site, url)
    expect([
      await crypto.subtle
        .digest('SHA-256', stored)
        .then((digest) => `0x${Buffer.from(digest).toString('hex')}`),
      stored.includes(u32(secret)),
    ]).toEqual([hash, false])
  }
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: 'Download ...' }).click()
  expect((await download).suggestedFilename()).toBe('Work.psd')
})

testWithProvider(startPinata)(
  'an AI note is the creator’s to drop, and extra files go under the provider’s own CIDs',
  async ({ page, site, stepper, wallet: _ }) => {
    const sayAi = page.getByRole('checkbox', { name: 'Say that it was made with AI' })
    await stepper.toDescribe(
      file('00042.png', png([tEXt('parameters', 'a private heron\nSteps: 9, Seed: 42, Model: dream')])),
    )
    await expect(stepper.field('Prompt')).toHaveValue('a private heron')
    await sayAi.uncheck()
    await expect(stepper.problem('parameters-embedded')).toBeVisible()
    await stepper.button('Use a copy without them').click()
    await expect(page.getByText('without its prompt and settings')).toBeVisible()
    await stepper.field('Title').fill('Heron')
    await stepper.next()
    await stepper.answer()
    await stepper.next()
    await stepper.connect()
    const dropped = await fetchDocuments(site, await stepper.register())
    expect(JSON.stringify(dropped)).not.toMatch(/aiNote|private/)
    expect(await fetchStored(site, dropped[0].mediaUrl)).toEqual(png())

    const extras = [
      file('Heron.stl', bytes(Buffer.alloc(80), u32(12_000, true), randomBytes(600_000))),
      file('Negative.pef', tiff({ 262: short(32803), 271: text('PENTAX') })),
      file('Layers.psd', psd()),
      file('Notes', bytes('On herons')),
      file('Sources.tar.gz', bytes([0x1f, 0x8b, 8, 0, 0])),
      file('Bells.wav', await readFile(files.audio)),
    ]
    await page.goto('/register')
    await stepper.pick(file('heron.jpg', heic(tiff({ 40091: wide('Heron at dusk') }))))
    await addExtras(stepper, extras)
    await stepper.next()
    await sayAi.check()
    await stepper.field('Prompt').fill('a heron at dusk, <b>woodcut</b>')
    await stepper.field('Model').fill('dream')
    await page.getByText('Add a link or traits').click()
    await stepper.field('Web page').fill('example.com/heron')
    await stepper.field('Traits').fill('Medium: Woodcut\nEdition: 1 of 12')
    await inspect(page, 'intake-describe')
    await stepper.next()
    await stepper.answer()
    await stepper.next()
    const shown = ['More at example.com', '1 of 12', '<b>woodcut</b>', 'Negative.pef', 'HEIC image']
    for (const words of shown) await expect(page.getByRole('main')).toContainText(words)

    const [ip, nft] = await fetchDocuments(site, await stepper.register())
    expect(nft.external_url).toBe('https://example.com/heron')
    expect(ip.media.map(({ hash }) => hash)).toEqual(extras.map(({ buffer }) => sha256(buffer)))
    for (const { url, hash } of ip.media) expect(sha256(await fetchStored(site, url))).toBe(hash)
    for (const words of shown) await expect(page.getByRole('article')).toContainText(words)
    await expect(page.locator('article img')).toHaveCount(0)
    await inspect(page, 'intake-asset')
  },
)
