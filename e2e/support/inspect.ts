import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from '@playwright/test'

const require = createRequire(import.meta.url)
const axeSource = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8')

/** Runs in the page. */
async function findViolations() {
  const rules = { 'target-size': { enabled: true } }
  const { violations } = await axe.run({
    rules,
    preload: false,
    selectors: false,
    resultTypes: ['violations'],
  })
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}

const screens = [
  { width: 360, colorScheme: 'dark' },
  { width: 1280, colorScheme: 'light' },
]

/**
 * Holds the current screen to axe and to its width, on a phone in the dark and on a desktop in the light.
 * With SCREENSHOTS set to a folder, it also saves a picture of each.
 */
export async function inspect(page, name) {
  // A page's code loads after its document.
  await page.locator('h1').first().waitFor({ state: 'attached' })
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeSource)
  for (const { width, colorScheme } of screens) {
    await test.step(`${name} at ${width} px, ${colorScheme}`, async () => {
      await page.setViewportSize({ width, height: 800 })
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      await page.evaluate(() => document.fonts.ready.then(() => {}))
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true })

      expect(await page.evaluate(findViolations)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width)
    })
  }
}
