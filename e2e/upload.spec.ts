import { createHash, randomBytes } from 'node:crypto'
import { mkdir, writeFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { test } from './recovery/scene.ts'
import { inspect } from './support/inspect.ts'

test('a large upload shows its pace, pauses and resumes, and its bar only grows, to exactly 100%', async ({
  scene,
  stepper,
  page,
  context,
}, { outputDir }) => {
  const bytes = randomBytes(34 * 2 ** 20)
  await mkdir(outputDir, { recursive: true })
  await writeFile(`${outputDir}/master.bin`, bytes)
  await scene.fillIn({ file: `${outputDir}/master.bin` })
  await expect(page.getByRole('button', { name: 'Copy the fingerprint' })).toBeVisible()
  await page.evaluate(() => {
    window.bar = []
    new MutationObserver(() => {
      const progress = document.querySelector('progress[aria-label=Upload]')
      if (progress) bar.push(progress.value)
    }).observe(document, { subtree: true, childList: true, attributeFilter: ['value'] })
  })

  // The shards are of 4, 16 and 14 MiB. The last is held back.
  const isLast = (url) => Math.round(url.searchParams.get('size') / 2 ** 20) === 14
  await context.route(isLast, () => {})
  const ranges = []
  context.on('request', (request) => ranges.push(request.headers().range))
  await stepper.button('Register').click()
  const row = stepper.row('upload')
  await expect(row).toContainText(/20 MiB of 34 MiB.*iB\/s, about \d+ s left/)
  await inspect(page, 'uploading')

  const cutOff = context.waitForEvent('requestfailed', (request) => isLast(new URL(request.url())))
  await stepper.button('Pause').click()
  await cutOff
  await expect(row).toContainText('20 MiB of 34 MiBPaused')
  await context.unrouteAll({ behavior: 'ignoreErrors' })
  await stepper.button('Resume').click()

  await scene.expectOne({ prompts: 1 })
  const bar = await page.evaluate('bar')
  expect(bar).toEqual(bar.toSorted((a, b) => a - b))
  expect(bar.at(-1)).toBe(1)
  expect(ranges.filter(Boolean).length).toBeGreaterThanOrEqual(3)
  const hash = createHash('sha256').update(bytes).digest('hex')
  await expect(page.locator(`[title="0x${hash}"]`)).toBeVisible()
})
