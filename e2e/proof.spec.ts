import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { readFile, writeFile } from 'node:fs/promises'
import { promisify } from 'node:util'
import { expect } from '@playwright/test'
import { sha256 } from 'viem'
import { contract } from '#contracts/test/calls.ts'
import { unzip, zip } from '#core/manifest/test/zip.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { test, testWithOwnSandbox } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { makePhoto } from './support/make-photo.ts'
import { openOtherTool } from './support/other-tool.ts'
import { files } from './support/stepper.ts'

async function verify(...args) {
  const env = { PATH: process.env.PATH }
  const {
    code = 0,
    stdout,
    stderr,
  } = await promisify(execFile)(process.execPath, ['dist/cli/main.js', 'verify', ...args], { env }).catch(
    (error) => error,
  )
  return { code, output: stdout + stderr }
}

async function saveProof(
  page,
  path,
  start = () => page.getByRole('button', { name: 'Download proof' }).click(),
) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()])
  await download.saveAs(path)
  return unzip(await readFile(path))
}

const drop = (page, ...dropped) => page.locator('input[type=file]').setInputFiles(dropped)
const statuses = (page) =>
  page
    .locator('details[open] [data-link]')
    .evaluateAll((rows) => rows.map(({ dataset }) => `${dataset.link} ${dataset.status}`))
const offline = ['file', 'metadata', 'terms', 'signer', 'block'].map((name) => `${name} holds`)

testWithOwnSandbox(
  'a proof is exported after a restart, confirmed, and still holds when the sandbox is gone',
  async ({ page, stepper, site, wallet: _ }, testInfo) => {
    const proof = testInfo.outputPath('proof.zip')
    const title = 'Harbour <b>at</b> dusk'
    await stepper.prepare({
      file: files.image,
      title,
      creator: 'Ada',
      commercial: true,
      royalty: '10',
      fee: '2',
    })
    await stepper.register()
    await site.whileStopped(() => {})
    await page.reload()
    const entries = await saveProof(page, proof)
    await expect(page.getByRole('list', { name: 'What it does not show' })).toHaveCount(0)
    await inspect(page, 'proof-dialog')
    const find = (part) => Object.entries(entries).find(([name]) => name.includes(part))[1]
    expect(sha256(find('/original/'))).toBe(sha256(await readFile(files.image)))

    const certificate = await page.context().newPage()
    await certificate.setContent(new TextDecoder().decode(find('certificate.html')))
    await expect(certificate.getByRole('heading', { name: title })).toBeVisible()
    await expect(certificate.getByRole('img', { name: /^QR code/ })).toBeVisible()
    await inspect(certificate, 'proof-certificate')
    expect(`${await certificate.pdf({ format: 'Letter' })}`.match(/\/Type \/Page\b/g)).toHaveLength(1)

    expect(await verify(proof, '--site', site.url)).toEqual({
      code: 0,
      output: expect.stringContaining('the network confirms it'),
    })
    await page.goto(`${site.url}/verify`)
    await inspect(page, 'verify-empty')
    await drop(page, proof)
    await expect(page.locator('[data-verdict=confirmed]')).toBeVisible()
    expect(await statuses(page)).toEqual([...offline, 'chain holds', 'registry holds', 'current holds'])
    await inspect(page, 'verify-confirmed')

    await site.whileStopped(() => checkWithoutSite(page, site, proof, testInfo))
  },
)

async function checkWithoutSite(page, site, proof, testInfo) {
  await drop(page, proof)
  await expect(page.getByRole('button', { name: 'Ask the network again' })).toBeVisible()
  expect(await statuses(page)).toEqual([...offline, 'chain unchecked', 'registry unchecked'])

  const entries = unzip(await readFile(proof))
  const name = Object.keys(entries).find((each) => each.endsWith('license.json'))
  entries[name] = Buffer.from(`${Buffer.from(entries[name])}`.replace('10000000,', '1000000,'))
  const [changed, cut] = ['changed.zip', 'cut.zip'].map((each) => testInfo.outputPath(each))
  await writeFile(changed, await zip(entries))
  await writeFile(cut, (await readFile(proof)).subarray(0, 9000))
  await drop(page, changed)
  await expect(page.locator('[data-verdict=fails]')).toBeVisible()
  expect((await statuses(page)).filter((each) => each.endsWith('fails'))).toEqual(['terms fails'])
  await inspect(page, 'verify-fails')
  await drop(page, cut)
  await expect(page.locator('[data-problem=proof-damaged]')).toBeVisible()

  expect(
    await Promise.all([
      verify(proof, files.image),
      verify(proof, '--site', site.url),
      verify(proof, files.pdf),
      verify(changed),
      verify(cut),
    ]),
  ).toEqual([
    {
      code: 0,
      output: expect.stringMatching(
        /yes +The file matches[\s\S]*not checked This block[\s\S]*is not confirmed/,
      ),
    },
    { code: 0, output: expect.stringMatching(/did not answer[\s\S]*is not confirmed/) },
    { code: 1, output: expect.stringMatching(/NO +The file matches/) },
    { code: 1, output: expect.stringMatching(/NO +The license terms/) },
    { code: 1, output: expect.stringMatching(/^This proof is damaged/) },
  ])
}

test('a work is registered without publishing, proven with its file, and found by it', async ({
  page,
  stepper,
  site,
  wallet,
}, testInfo) => {
  const buffer = await makePhoto(60_000)
  const file = { name: 'unreleased.jpg', mimeType: 'image/jpeg', buffer }
  const tool = await openOtherTool(site)
  const hint = (work) =>
    tool.visit.callApi('/api/files', {
      body: { sha256: sha256(buffer), nftMetadataHash: work.metadata.nftMetadataHash },
    })
  await tool.visit.callApi('/api/collections', { body: { collection: tool.collection } })
  const older = await tool.register({ title: 'Older', mediaHash: sha256(randomBytes(8)) })

  await page.goto('/verify')
  await drop(page, file)
  await expect(
    page.getByRole('heading', { name: 'This site knows no registration of this file.' }),
  ).toBeVisible()
  await expect(page.getByText('No match proves nothing')).toBeVisible()

  await page.goto('/register')
  await stepper.pick(file)
  await page.getByRole('checkbox', { name: 'Register without publishing' }).check()
  await expect(stepper.problem('keep-exact-file')).toBeVisible()
  await inspect(page, 'unpublished-file')
  await stepper.next()
  await stepper.field('Title').fill('Unreleased')
  await stepper.next()
  await stepper.answer({ derivatives: false })
  await stepper.next()
  await stepper.connect()
  const ipId = await stepper.register()
  await expect(page.getByText('keep the exact file')).toBeVisible()
  await inspect(page, 'unpublished-asset')

  // All that storage was granted is the two documents, and neither names a file.
  const { metadata } = await getAsset(site.client, { ...site.network, ipId })
  const read = async (uri) => (await fetch(`${site.gateways[0]}/ipfs/${uri.slice(7)}`)).text()
  expect((await read(metadata.ipMetadataURI)) + (await read(metadata.nftMetadataURI))).not.toContain(
    'ipfs://',
  )
  const { usedBytes } = await page.evaluate(async () => (await fetch('/api/quota')).json())
  expect(usedBytes).toBeLessThan(2000)

  await page.goto(`/portfolio/${site.network.id}/${wallet.address}`)
  const proof = testInfo.outputPath('proof.zip')
  await saveProof(page, proof)
  await expect(page.getByText('Keep the exact file with it')).toBeVisible()

  // A copycat registers it later, hints at a work of another file, and rewrites that older work to name this one.
  await hint(await tool.register({ title: 'Mine, really', mediaHash: sha256(buffer) }))
  await hint(older)
  const claim = await tool.store({ title: 'Mine first', mediaHash: sha256(buffer) })
  const address = await contract(tool, 'DerivativeWorkflows', tool.contracts.DerivativeWorkflows).read(
    'CORE_METADATA_MODULE',
  )
  await tool.transact(
    contract(tool, 'CoreMetadataModule', address).call(
      'setAll',
      older.ipId,
      claim.uri,
      claim.hash,
      older.metadata.nftMetadataHash,
    ),
  )

  await page.goto('/verify')
  await drop(page, file)
  const found = page.getByRole('region', { name: 'Registrations of this file' })
  await expect(found.getByRole('link', { name: /Unreleased|Mine|Older/ })).toHaveText([
    'Unreleased',
    'Mine, really',
  ])
  await expect(found).toContainText(/A match is a claim.*The earliest.*No commercial use, no remixes/)
  await inspect(page, 'verify-lookup')

  await drop(page, proof)
  await expect(page.locator('[data-link=file]')).toHaveAttribute('data-status', 'unchecked')
  await drop(page, file)
  await expect(page.locator('[data-link=file]')).toHaveAttribute('data-status', 'holds')
  await expect(page.locator('[data-verdict=confirmed]')).toBeVisible()
})
