import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect } from '@playwright/test'
import { parseEther, sha256 } from 'viem'
import { getAsset } from '#core/work/get-assets.ts'
import { test } from './support/fixtures.ts'
import { files, freshFile, Stepper } from './support/stepper.ts'

const { outcomes, addresses } = JSON.parse(readFileSync('contracts/test/story-vectors.json', 'utf8'))

/** Story's measured terms, with this deployment's addresses. */
function storyTerms(outcome, contracts, change) {
  const swap = {
    [addresses[1315].WIP]: contracts.WIP,
    [addresses[1315].RoyaltyPolicyLAP]: contracts.RoyaltyPolicyLAP,
  }
  const entries = Object.entries(outcomes[outcome]).map(([key, value]) => [
    key,
    value === '0' ? 0n : (swap[value] ?? value),
  ])
  return { ...Object.fromEntries(entries), ...change }
}

async function fetchStored(site, uri) {
  expect(uri).toMatch(/^ipfs:\/\/baf\w+$/)
  const response = await fetch(`${site.gateways[0]}/ipfs/${uri.slice(7)}`)
  expect(response.status).toBe(200)
  return Buffer.from(await response.arrayBuffer())
}

const works = [
  {
    file: files.image,
    type: 'image/jpeg',
    answers: { commercial: true, derivatives: true, royalty: '2,01 %', fee: '1.5' },
    terms: [
      'commercial_derivatives',
      { commercialRevShare: 2_010_000, defaultMintingFee: parseEther('1.5') },
    ],
    words: 'Pay 2.01% of what a remix earns',
    shown: 'img',
  },
  {
    file: files.audio,
    type: 'audio/wav',
    answers: { commercial: false, derivatives: true },
    terms: ['noCommercial_derivatives'],
    words: 'Remix it and share the remix for free',
    shown: 'audio',
  },
  {
    file: files.pdf,
    type: 'application/pdf',
    answers: { commercial: false, derivatives: false },
    terms: ['noCommercial_noDerivatives'],
    words: 'No commercial use, no remixes',
  },
  {
    file: files.video,
    type: 'video/webm',
    answers: { commercial: true, derivatives: false },
    terms: ['commercial_noDerivatives'],
    words: 'anyone can take a commercial license for free',
    shown: 'video',
  },
]

test('an image, a recording, a PDF and a film, under the four licenses', async ({
  stepper,
  wallet,
  site,
  context,
  stranger,
}) => {
  const { contracts } = site.network
  const sentToWorker = []
  context.on('request', (request) => {
    if (request.url().startsWith(site.url) && request.method() !== 'GET') sentToWorker.push(request)
  })

  for (const [index, { file, type, answers, terms, words, shown }] of works.entries()) {
    const title = `Étude № ${index + 1}`
    await stepper.toReview({
      file,
      title,
      description: 'Line one\nLine two',
      creator: 'Pen Name',
      tags: 'sea, dusk',
      ...answers,
    })
    if (index === 0) await stepper.connect()
    await expect(
      stepper.page.getByText(index === 0 ? 'will ask you three times' : 'will ask you once'),
    ).toBeVisible()
    const ipId = await stepper.register()
    expect(wallet.prompts.splice(0)).toEqual(
      index === 0 ? ['personal_sign', 'eth_sendTransaction', 'eth_sendTransaction'] : ['eth_sendTransaction'],
    )

    const { owner, licenses, metadata, tokenId } = await getAsset(site.client, { contracts, ipId })
    expect({ owner, tokenId }).toEqual({ owner: wallet.address, tokenId: BigInt(index + 1) })
    expect(licenses.map((license) => license.terms)).toEqual([storyTerms(terms[0], contracts, terms[1])])

    const ipBytes = await fetchStored(site, metadata.ipMetadataURI)
    const nftBytes = await fetchStored(site, metadata.nftMetadataURI)
    expect([sha256(ipBytes), sha256(nftBytes)]).toEqual([metadata.ipMetadataHash, metadata.nftMetadataHash])
    expect(`${ipBytes}${nftBytes}`).not.toMatch(new RegExp(`${basename(file)}|http|blob:|fakepath`))
    expect(JSON.parse(nftBytes)).toMatchObject({ name: title, description: 'Line one\nLine two' })

    const original = readFileSync(file)
    const ip = JSON.parse(ipBytes)
    expect(ip).toMatchObject({
      title,
      creators: [{ name: 'Pen Name', address: wallet.address, contributionPercent: 100 }],
      tags: ['sea', 'dusk'],
      mediaType: type,
      mediaHash: sha256(original),
    })
    expect((await fetchStored(site, ip.mediaUrl)).equals(original)).toBe(true)
    if (shown === 'img' || shown === 'video')
      expect(sha256(await fetchStored(site, ip.image))).toBe(ip.imageHash)

    await stranger.goto(stepper.page.url())
    await expect(stranger.getByRole('heading', { level: 1 })).toHaveText(title)
    await expect(stranger.getByText('These details match their fingerprint on chain')).toBeVisible()
    await expect(stranger.getByRole('region', { name: 'License' })).toContainText(words)
    if (shown) {
      await expect
        .poll(() =>
          stranger.locator(`figure ${shown}`).evaluate((media) => media.naturalWidth ?? media.readyState),
        )
        .toBeGreaterThan(0)
    }
  }

  // Everything that the worker was sent, put together, is smaller than the smallest file.
  const sizes = await Promise.all(
    sentToWorker.map(async (request) => Number((await request.allHeaders())['content-length'] ?? 0)),
  )
  expect(new Set(sentToWorker.map((request) => new URL(request.url()).pathname))).toEqual(
    new Set([
      '/api/nonce',
      '/api/session',
      '/api/grants',
      '/api/collections',
      '/api/files',
      '/api/files/search',
    ]),
  )
  expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(0)
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(
    Math.min(...works.map(({ file }) => readFileSync(file).length)),
  )
})

test('the same work is refused a second time, in another browser too', async ({
  stepper,
  wallet,
  stranger,
}) => {
  const work = { file: freshFile() }
  await stepper.prepare(work)
  const ipId = await stepper.register()

  await wallet.install(stranger.context())
  const elsewhere = new Stepper(stranger)
  await elsewhere.openReview(work)
  await elsewhere.button('Register').click()
  await elsewhere.expectStop('duplicate', 'duplicate')
  expect(wallet.transactionPrompts).toBe(2)
  await stranger.getByRole('link', { name: 'See the first registration' }).click()
  expect(await elsewhere.landed()).toBe(ipId)
})

test('a cover stands for a recording', async ({ stepper, page, wallet, site }) => {
  await stepper.openReview({ file: files.audio })
  for (let step = 0; step < 3; step++) await stepper.button('Back').click()
  const chooser = page.waitForEvent('filechooser')
  await stepper.button('Choose a cover').click()
  await (await chooser).setFiles(files.image)
  await expect(page.getByRole('img', { name: 'Preview of your work' })).toBeVisible()
  for (let step = 0; step < 3; step++) await stepper.next()
  await stepper.connect()
  const ipId = await stepper.register()

  const { metadata, owner } = await getAsset(site.client, { contracts: site.network.contracts, ipId })
  const nft = JSON.parse(await fetchStored(site, metadata.nftMetadataURI))
  expect(owner).toBe(wallet.address)
  expect((await fetchStored(site, nft.image)).toString('latin1', 8, 12)).toBe('WEBP')
  expect((await fetchStored(site, nft.animation_url)).equals(readFileSync(files.audio))).toBe(true)
  await expect(page.locator('figure img')).toHaveJSProperty('naturalWidth', 800)
})

test('by keyboard alone', async ({ stepper, page, wallet }) => {
  const tabTo = async (target) => {
    await expect(target).toBeAttached()
    for (
      let presses = 0;
      presses < 30 && !(await target.evaluate((node) => node === document.activeElement));
      presses++
    ) {
      await page.keyboard.press('Tab')
    }
    await expect(target).toBeFocused()
  }
  const press = async (target, key = 'Enter') => {
    await tabTo(target)
    await page.keyboard.press(key)
  }

  await page.goto('/')
  const chooser = page.waitForEvent('filechooser')
  await press(page.locator('input[type=file]'), 'Space')
  await (await chooser).setFiles(files.pdf)
  await press(stepper.button('Continue'))
  await expect(stepper.heading('Describe it')).toBeFocused()
  await tabTo(stepper.field('Title'))
  await page.keyboard.type('On tide tables\n')
  await press(stepper.choice('Allow commercial use?', true), 'ArrowRight')
  await press(stepper.choice('Allow derivatives?', true), 'Space')
  await press(stepper.button('Continue'))
  await press(stepper.button('Connect wallet'))
  await expect(stepper.button('Disconnect')).toBeVisible()
  await press(stepper.button('Register'))
  await stepper.landed()
  await expect(page.getByRole('heading', { name: 'Non-commercial social remixing' })).toBeVisible()
  expect(wallet.transactionPrompts).toBe(2)
})
