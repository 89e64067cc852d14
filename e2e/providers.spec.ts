import { expect } from '@playwright/test'
import { startS3 } from '#core/storage/test/s3-stand-in.ts'
import { testWithProvider } from './support/fixtures.ts'
import { files } from './support/stepper.ts'

// Pinata's journey is in intake.spec.ts, and the faults of both are in core/work/register/storage-faults.test.ts.
const test = testWithProvider(startS3)

test('the browser stores a work in a bucket', async ({ page, stepper, wallet: _, provider }) => {
  await stepper.prepare({ file: files.image })
  await stepper.register()
  await expect(page.getByText('Verified.', { exact: true })).toBeVisible()
  // The picture, its thumbnail and two documents.
  expect(provider.requests.filter(({ method }) => method === 'PUT')).toHaveLength(4)
})
