import { expect } from '@playwright/test'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { files } from './support/stepper.ts'

const work = {
  file: files.image,
  title: 'Harbour at dusk',
  description: 'The last boat in, seen from the breakwater.\nCut paper, redrawn for print.',
  creator: 'The Colophon workshop',
  tags: 'seascape, cut paper, print',
  commercial: true,
  royalty: '10',
  fee: '5',
}

test('the first steps pass axe and fit a phone', async ({ page, stepper }) => {
  await page.goto('/')
  await expect(page.getByText('Drop your work here')).toBeVisible()
  await inspect(page, 'home')
  await page.goto('/register')
  await stepper.next()
  await inspect(page, 'file-missing')
  await stepper.pick(files.audio)
  await expect(page.locator('audio')).toBeVisible()
  await inspect(page, 'file-audio')
  await stepper.pick(files.image)
  await expect(page.getByRole('img')).toBeVisible()
  await stepper.next()
  await stepper.next()
  await inspect(page, 'describe-blank')
})

test('the license step passes axe and fits a phone', async ({ page, stepper }) => {
  await stepper.toLicense(work)
  await stepper.next()
  await inspect(page, 'license-unanswered')
  await stepper.answer({ ...work, fee: '' })
  await inspect(page, 'license')
})

test('the review and the asset page pass axe and fit a phone', async ({ page, stepper, wallet }) => {
  await stepper.openReview(work)
  await expect(page.getByText(/^About/)).toBeVisible()
  await inspect(page, 'review')
  await stepper.connect()
  const held = wallet.hold('eth_sendTransaction')
  await stepper.button('Register').click()
  const prompt = await held
  await inspect(page, 'review-waiting')
  prompt.decline()
  await stepper.expectStop('collection', 'declined')
  await inspect(page, 'review-declined')
  await stepper.register()
  await expect(page.getByText('Verified.')).toBeVisible()
  await inspect(page, 'asset')
  await page.goto('/asset/1/0x12')
  await expect(stepper.problem('link-malformed')).toBeVisible()
  await inspect(page, 'problem')
})
