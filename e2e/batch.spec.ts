import { randomBytes } from 'node:crypto'
import { readFile, writeFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { bytes, exifSegment, gps, png, secret, tEXt, u32 } from '#core/file-metadata/test/files.ts'
import { toLicenseKind } from '#core/license/describe-terms.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { BatchPages, writeFolder } from './support/batch.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { makePhoto } from './support/make-photo.ts'

async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ])
  return readFile(await file.path(), 'utf8')
}

const fetchStored = (site, uri) => fetch(`${site.gateways[0]}/ipfs/${uri.slice(7)}`)

/** The NFT metadata and the license of each work in the results. */
async function readWorks(site, results) {
  const ipIds = [...results.matchAll(/\/asset\/\d+\/(0x\w+)/g)].map(([, ipId]) => ipId)
  const { assets } = await getAssets(site.client, { contracts: site.network.contracts, ipIds })
  return Promise.all(
    assets.map(async ({ metadata, licenses: [{ terms }] }) => ({
      ...(await (await fetchStored(site, metadata.nftMetadataURI)).json()),
      license: [toLicenseKind(terms), terms.commercialRevShare],
    })),
  )
}

// As Excel saves it on a Windows in Portugal.
const manifest = Buffer.from(
  [
    'Catálogo de 2026;;;;;;;',
    'Name;File_Name;Description;thumbnail;thumbnail_width;commercial;royalty;Legenda',
    'Cais ao anoitecer;C:\\Fotos\\Café.JPG;"Duas linhas,\r\ne um; ponto";;800;sim;2,5 %;Vista do cais',
    ';;;;;;;',
    '=HYPERLINK("x");sinos.wav;;capa.jpg;;;;',
    'Farol;farrol.jpg;;;;;;',
    'Sem ficheiro;;;;;;;',
    'Cópia;copia.jpg;;;;;;',
    'Caro;modelo.zip;;;;yes;101;',
  ].join('\r\n'),
  'latin1',
)

test('a folder with a rough manifest shows every fault, is mended, and registers', async ({
  page,
  wallet,
  site,
}, { outputDir }) => {
  const photo = await makePhoto(60_000)
  const folder = await writeFolder(`${outputDir}/Fotos`, {
    ...{ 'obras.csv': manifest, '.DS_Store': 'x', 'som/Thumbs.db': 'x', 'esquecido.txt': 'Um poema' },
    ...{ ['Café.jpg'.normalize('NFD')]: photo, 'copia.jpg': photo, 'farol.jpg': await makePhoto(60_000) },
    ...{ 'som/sinos.wav': await readFile('e2e/files/bells.wav'), 'capa.jpg': await makePhoto(60_000) },
    'modelo.zip': Buffer.concat([Buffer.from('PK\x03\x04'), randomBytes(99)]),
  })
  const pages = new BatchPages(page)
  const puts = []
  page.context().on('request', (request) => request.method() === 'PUT' && puts.push(request))
  await page.goto('/batch')
  expect(await download(page, 'Download a template')).toMatch(/title/i)
  await inspect(page, 'batch-empty')
  await pages.drop(folder)

  const faults = page.getByRole('region', { name: /to look at/ }).getByRole('listitem')
  await expect(faults).toHaveText([
    /^Row 6, File_Name.*farrol.*Use farol.jpg/,
    /^Row 7, File_Name/,
    /^Row 8, File_Name.*same file as row 3/,
    /^Row 9, royalty/,
    /^esquecido.txt/,
    /^farol.jpg/,
  ])
  await expect(page.getByLabel('Meaning of the column thumbnail_width')).toHaveValue('trait')
  for (const question of await page.getByRole('radiogroup').all())
    await question.getByRole('radio').first().check()
  await pages.button('More, Row 9').click()
  await inspect(page, 'batch-table')

  await pages.button('Use farol.jpg').click()
  await page.getByRole('textbox', { name: /^Royalty.*Row 9/ }).fill('10')
  await page.getByLabel('Meaning of the column Legenda').selectOption('ignored')
  await pages.field('Title, Row 6').fill('Farol do cabo')
  await pages.button('Add it as a work').click()
  await expect(faults).toHaveCount(2)
  await pages.toSigning({ commercial: false, derivatives: true })
  await pages.connect()
  expect(puts).toEqual([])
  await pages.button('Register').click()
  await expect(page.getByRole('heading', { name: '5 of 7 works are registered.' })).toBeVisible({
    timeout: 45_000,
  })
  expect(wallet.prompts).toEqual(['personal_sign', 'eth_sendTransaction', 'eth_sendTransaction'])
  await inspect(page, 'batch-done')

  const results = await download(page, 'Download the results')
  expect(results).not.toMatch(/[,;]"?=/)
  expect(results.split(wallet.sent[1].hash)).toHaveLength(6)
  expect(await readWorks(site, results)).toMatchObject([
    {
      ...{
        name: 'Cais ao anoitecer',
        description: 'Duas linhas,\ne um; ponto',
        license: ['commercial-remix', 2_500_000],
      },
      attributes: [{ trait_type: 'thumbnail_width', value: '800' }],
    },
    {
      name: '=HYPERLINK("x")',
      image: expect.any(String),
      animation_url: expect.any(String),
      license: ['social-remix', 0],
    },
    { name: 'Farol do cabo' },
    { name: 'Caro', license: ['commercial-remix', 10_000_000] },
    { name: 'esquecido' },
  ])
})

test('a batch outlives a changed file, a reload and the loss of the browser, and no work is registered twice', async ({
  page,
  wallet,
  stranger,
  site,
}, { outputDir }) => {
  const poems = Array.from({ length: 30 }, (_, index) => [`poem ${index}.txt`, `${index} ${Math.random()}`])
  const folder = await writeFolder(`${outputDir}/poems`, Object.fromEntries(poems))
  const pages = new BatchPages(page)
  await page.goto('/batch')
  await pages.drop(folder)
  await pages.toSigning()
  await pages.connect()
  await expect(pages.state('Ready')).toHaveCount(25)
  await writeFile(`${folder}/poem 3.txt`, 'Second thoughts')

  // The collection is made; the first works are sent, and the page dies before it hears of it.
  const collection = wallet.hold('eth_sendTransaction')
  await pages.button('Register').click()
  const first = wallet.hold('eth_sendTransaction')
  ;(await collection).approve()
  const prompt = await first
  await expect(pages.state('Failed')).toHaveCount(1)
  await site.client.setAutomine(false)
  prompt.approve({ mute: true })
  await expect.poll(() => wallet.sent.length).toBe(2)
  await page.goto('/')
  await site.client.mine({ blocks: 1 })
  await site.client.setAutomine(true)
  await page.getByRole('link', { name: 'Your batch of 30 files' }).click()
  await expect(page.getByRole('heading', { name: /^(29 of|All) 30 works are registered/ })).toBeVisible({
    timeout: 45_000,
  })
  const prompts = wallet.transactionPrompts
  expect([prompts > 2, wallet.sent.length]).toEqual([true, prompts])

  await wallet.install(stranger.context())
  const elsewhere = new BatchPages(stranger)
  await stranger.goto('/batch')
  await elsewhere.drop(folder)
  await elsewhere.toSigning()
  await expect(elsewhere.state('Registered before')).toHaveCount(24)
  await elsewhere.button('Register').click()
  await expect(stranger.getByRole('heading', { name: 'All 30 works are registered.' })).toBeVisible()
  expect(wallet.transactionPrompts).toBe(prompts + 1)
})

test('a batch asks about positions and AI settings, and publishes neither unless told to', async ({
  page,
  wallet: _,
  site,
}, { outputDir }) => {
  const picture = await makePhoto(60_000)
  const prompt = 'a secret lighthouse'
  const folder = await writeFolder(`${outputDir}/mixed`, {
    'pier.jpg': bytes(picture.subarray(0, 2), exifSegment({ 34853: gps }), picture.subarray(2)),
    'dream.png': png([tEXt('parameters', `${prompt}\nSteps: 20, Sampler: Euler, Seed: 7, Model: Dream`)]),
  })
  const pages = new BatchPages(page)
  await page.goto('/batch')
  await pages.drop(folder)
  await pages.choice('Publish copies without the GPS position?', true).check()
  await pages.next()
  await expect(pages.problem('batch-question-unanswered')).toBeVisible()
  await pages.choice('Publish a note that they were made with AI?', false).check()
  await pages.toSigning()
  await pages.connect()
  await pages.button('Register').click()
  await expect(page.getByRole('heading', { name: 'All 2 works are registered.' })).toBeVisible({
    timeout: 45_000,
  })

  const [dream, pier] = await readWorks(site, await download(page, 'Download the results'))
  const original = async ({ properties }) =>
    Buffer.from(await (await fetchStored(site, properties.mediaUrl)).arrayBuffer())
  expect([dream.name, pier.name]).toEqual(['dream', 'pier'])
  expect(JSON.stringify(dream) + (await original(dream))).not.toContain(prompt)
  expect((await original(pier)).includes(u32(secret))).toBe(false)
})
