import { type Browser, chromium, type Page } from '@playwright/test'
import { startChain } from '#cli/sandbox/chain/chain.ts'
import config from '../../playwright.config.ts'
import buildPackage from '../support/build-package.ts'
import { launchOptions } from '../support/launch-options.ts'
import { launchSiteOn } from '../support/site.ts'

export type Stage = {
  site: Awaited<ReturnType<typeof launchSiteOn>>
  /** Runs `measure` in a browser with no cache and no history. */
  visit<result>(measure: (page: Page) => Promise<result>): Promise<result>
}

/** The built site on a chain that is never saved, since saving a large one would stall the RPC mid-measurement. */
export async function withStage(perform: (stage: Stage) => Promise<void>): Promise<void> {
  buildPackage()
  const chain = await startChain({ port: 0 })
  let site: Stage['site'] | undefined
  let browser: Browser | undefined
  try {
    site = await launchSiteOn(chain.network)
    browser = await chromium.launch(launchOptions)
    await perform({
      site,
      async visit(measure) {
        const context = await browser.newContext({ baseURL: site.url, viewport: config.use.viewport })
        context.setDefaultTimeout(180_000)
        return measure(await context.newPage()).finally(() => context.close())
      },
    })
  } finally {
    await Promise.all([browser?.close(), site?.close(), chain.close()])
  }
}
