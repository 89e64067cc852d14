import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '@playwright/test'

const looks = [
  { width: 360, colorScheme: 'dark' },
  { width: 1280, colorScheme: 'light' },
]

/**
 * Holds the current screen to axe and to its width, on a phone in the dark and on a desktop in the light.
 * With SCREENSHOTS set to a folder, it also saves a picture of each.
 */
export async function inspect(page, name) {
  for (const { width, colorScheme } of looks) {
    await test.step(`${name} at ${width} px, ${colorScheme}`, async () => {
      await page.setViewportSize({ width, height: 800 })
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      await page.evaluate(() => document.fonts.ready.then(() => {}))
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true })

      const rules = { 'target-size': { enabled: true } }
      // Sending axe takes longer than running it, so a page that has it is sent an empty script.
      const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined
      const { violations } = await new AxeBuilder({ page, axeSource })
        .setLegacyMode()
        .options({ rules, preload: false, resultTypes: ['violations'] })
        .analyze()
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width)
    })
  }
}
