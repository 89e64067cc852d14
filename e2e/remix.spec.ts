import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { parseEther } from 'viem'
import { contract, noConfig } from '#contracts/test/calls.ts'
import { toTerms } from '#core/license/terms.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { files, freshFile } from './support/stepper.ts'

const paid = (site, percent, fee = '0') => ({
  terms: toTerms(
    { kind: 'commercial-remix', fee: parseEther(fee), share: percent * 1e6 },
    site.network.contracts,
  ),
})

/** The owner reprices or withdraws a work's terms. */
async function configure(tool, { ipId }, change) {
  const { contracts, client } = tool
  const [{ template, id }] = (await getAsset(client, { contracts, ipId })).licenses
  const module = contract(tool, 'LicensingModule', contracts.LicensingModule)
  await tool.transact(
    module.call('setLicensingConfig', ipId, template, id, { ...noConfig, isSet: true, ...change }),
  )
}

async function describeRemix(stepper, file = freshFile()) {
  await stepper.pick(file)
  await stepper.next()
  await stepper.field('Title').fill('Harbour, again')
  await stepper.next()
}

test('a paid remix of two works shows what it inherits, and pays through a reload', async ({
  page,
  stepper,
  site,
  wallet,
}) => {
  const { contracts } = site.network
  const tool = await openOtherTool(site)
  const image = (await tool.store(readFileSync(files.image))).uri
  const first = await tool.register(
    { title: 'Harbour', image, creators: [{ name: 'Pen Name' }] },
    paid(site, 10, '1.5'),
  )
  const second = await tool.register({ title: 'Tide' }, paid(site, 10, '1.5'))

  await page.goto(first.path)
  await page.getByRole('link', { name: 'Remix', exact: true }).click()
  await describeRemix(stepper, files.image)
  await stepper.field('Add another work').fill(site.url + second.path)
  const inherited = page.getByRole('region', { name: 'The inherited license' })
  await expect(inherited).toContainText('3 WIP, once')
  await expect(inherited).toContainText('20% of what your remix earns')
  await expect(page.getByRole('radiogroup')).toHaveCount(0)
  await inspect(page, 'remix-license')
  await stepper.next()
  await stepper.connect()
  await expect(page.getByText('and a 3 WIP license fee')).toBeVisible()
  await inspect(page, 'remix-review')

  const [collection, wrapping] = wallet.holdTransactions(2)
  await stepper.button('Register').click()
  ;(await collection).approve()
  const { approve } = await wrapping
  await page.reload()
  approve()
  const ipId = await stepper.landed()
  await expect(page.getByText('This work is a remix')).toBeVisible()

  expect([wallet.transactionPrompts, wallet.sent[1].value]).toEqual([4, parseEther('3')])
  const { parents, owner } = await getAsset(site.client, { contracts, ipId })
  expect([owner, ...parents.map((parent) => parent.ipId)]).toEqual([wallet.address, first.ipId, second.ipId])
})

test('a free remix is begun from the stepper, with the parent’s id', async ({
  stepper,
  page,
  site,
  wallet,
}) => {
  const { contracts } = site.network
  const parent = await (await openOtherTool(site)).register(
    { title: 'Tide' },
    { terms: toTerms({ kind: 'social-remix' }, contracts) },
  )
  await stepper.toLicense()
  await stepper.answer({ commercial: true, derivatives: false })
  await page.getByText('Is this a remix').click()
  await stepper.field('Work that it builds on').fill('tide')
  await stepper.next()
  await expect(stepper.problem('reference-malformed')).toBeVisible()
  await stepper.field('Work that it builds on').fill(parent.ipId.toLowerCase())
  await expect(page.getByRole('heading', { name: 'Non-commercial social remixing' })).toBeVisible()
  await stepper.next()
  await stepper.connect()
  const { licenses } = await getAsset(site.client, { contracts, ipId: await stepper.register() })
  expect(licenses.map(({ id }) => id)).toEqual([1n])
  expect(wallet.transactionPrompts).toBe(2)
})

test('the rule that stands in the way is named before any prompt', async ({
  stepper,
  page,
  site,
  wallet,
}) => {
  const { contracts } = site.network
  const tool = await openOtherTool(site)
  const register = (options) => tool.register(undefined, options)
  const closed = await register({ terms: toTerms({ kind: 'commercial-use', fee: 0n }, contracts) })
  const [ten, sixty, alsoSixty] = [
    await register(paid(site, 10)),
    await register(paid(site, 60)),
    await register(paid(site, 60)),
  ]
  const withdrawn = await register(paid(site, 10))
  await configure(tool, withdrawn, { disabled: true })

  for (const { path } of [closed, withdrawn]) {
    await page.goto(path)
    await expect(page.getByRole('region', { name: 'License' })).toContainText('Commercial')
    await expect(page.getByRole('link', { name: 'Remix', exact: true })).toBeHidden()
  }

  await page.goto(`/register?parent=${sixty.ipId}`)
  await describeRemix(stepper)
  for (const [ipId, code] of [
    [closed.ipId, 'remix-no-derivatives'],
    [ten.ipId, 'remix-parents-clash'],
    [alsoSixty.ipId, 'remix-royalties-too-high'],
    [withdrawn.ipId, 'remix-terms-disabled'],
    [contracts.WIP, 'parent-not-found'],
  ]) {
    await stepper.field('Add another work').fill(ipId)
    await expect(stepper.problem(code)).toBeVisible()
    await stepper.next()
    await expect(stepper.heading('Your inherited license')).toBeVisible()
    await stepper.button('Remove work 2').click()
  }

  await stepper.next()
  await stepper.connect()
  await expect(page.getByText('No license fee')).toBeVisible()
  await configure(tool, sixty, { mintingFee: parseEther('2') })
  await stepper.button('Register').click()
  await stepper.expectStop('fields', 'price-changed')
  await expect(page.getByText('and a 2 WIP license fee')).toBeVisible()
  expect(wallet.prompts).toEqual([])
})
