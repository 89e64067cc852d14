import { expect } from '@playwright/test'
import { launchSiteOn } from '../support/site.ts'
import { freshFile } from '../support/stepper.ts'
import { test as base } from './scene.ts'

const test = base.extend({
  site: async ({ chain }, use) => {
    const settings = {
      COLOPHON_GRANT_SECONDS: '3',
      COLOPHON_WALLET_QUOTA: '100000',
      COLOPHON_FILECOIN: 'true',
    }
    const site = await launchSiteOn(chain.network, settings)
    await use(site)
    await site.close()
  },
})

/** Holds storage's PUTs until the first grant has lapsed, and counts the grants. */
async function outlastGrant({ context, site }, meanwhile) {
  const grants = []
  context.on('response', async (response) => {
    if (response.url().endsWith('/api/grants') && response.ok()) grants.push(await response.json())
  })
  const lapse = async () => {
    await expect.poll(() => Date.now() - Date.parse(grants[0]?.expiresAt)).toBeGreaterThan(1000)
    await meanwhile?.()
  }
  const once = {}
  await context.route(`${new URL(site.storage.url).origin}/**`, async (route) => {
    if (route.request().method() === 'PUT') {
      once.lapsed ??= lapse()
      await once.lapsed
    }
    await route.fallback()
  })
  return grants
}

test('the grant expires mid-upload, and is renewed with no prompt; the shard is offered to Filecoin', async ({
  scene,
  stepper,
  wallet,
  context,
}) => {
  await scene.prepare()
  const offer = context.waitForEvent(
    'request',
    (request) =>
      request.postDataBuffer()?.includes('filecoin/offer') && request.postDataBuffer().includes('piece'),
  )
  const grants = await outlastGrant(scene)
  await stepper.button('Register').click()
  await scene.expectOne({ prompts: 1 })
  expect((await (await offer).response()).ok()).toBe(true)
  expect(grants.length).toBeGreaterThan(1)
  expect(wallet.prompts).toEqual(['personal_sign', 'eth_sendTransaction'])
})

test('the sign-in expires mid-upload, and the wallet is asked for another', async ({
  scene,
  stepper,
  wallet,
  context,
}) => {
  await scene.prepare()
  await outlastGrant(scene, () => context.clearCookies())
  await stepper.button('Register').click()
  await scene.expectOne({ prompts: 1 })
  expect(wallet.prompts).toEqual(['personal_sign', 'personal_sign', 'eth_sendTransaction'])
})

test('the quota runs out, and a smaller file finishes the same draft', async ({ scene, stepper }) => {
  await scene.prepare({ file: freshFile(200_000) })
  await stepper.button('Register').click()
  await stepper.expectStop('grant', 'quota-exceeded')
  for (let step = 0; step < 3; step++) await stepper.button('Back').click()
  await stepper.pick(freshFile())
  for (const heading of ['Describe it', 'Choose a license', 'Review and sign']) {
    await stepper.next()
    await expect(stepper.heading(heading)).toBeVisible()
  }
  await scene.retry()
  await scene.expectOne({ prompts: 1 })
})
