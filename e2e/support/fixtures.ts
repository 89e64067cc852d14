import { randomBytes } from 'node:crypto'
import { test as base, expect } from '@playwright/test'
import { startChain } from '#cli/sandbox/chain/chain.ts'
import { openNetwork } from '#contracts/test/target.ts'
import { BrowserPool } from './browser-pool.ts'
import { launchSite, launchSiteOn } from './site.ts'
import { Stepper } from './stepper.ts'
import { Wallet } from './wallet.ts'

/** Collects what no test may ever cause: a request to another host, a breach of the CSP, an uncaught error. */
function watch(context, faults) {
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url())
    if (protocol.startsWith('http') && !['localhost', '127.0.0.1'].includes(hostname))
      faults.push(request.url())
  })
  context.on('weberror', (error) => faults.push(String(error.error().stack)))
  context.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) faults.push(message.text())
  })
}

/** The shared site's token for `colophon operator`. */
export const operatorToken = randomBytes(32).toString('hex')

export const test = base.extend({
  /** Each worker has a chain, so that a test may control its mining. It is never saved, which takes long once it is large. */
  chain: [
    async ({ browserName: _ }, use) => {
      if (process.env.COLOPHON_RPC_URL) return use({ network: await openNetwork() })
      const chain = await startChain({ port: 0 })
      await use(chain)
      await chain.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  sharedSite: [
    async ({ chain }, use) => {
      const site = await launchSiteOn(chain.network, { COLOPHON_OPERATOR_TOKEN: operatorToken })
      await use({ ...site, isShared: true })
      await site.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  browserPool: [({ browser }, use) => use(new BrowserPool(browser)), { scope: 'worker' }],

  site: ({ sharedSite }, use) => use(sharedSite),

  /** Opens a page in another browser, with no wallet and no history. */
  visit: async ({ browserPool, site, hasTouch, faults }, use, testInfo) => {
    const tabs = []
    await use(async () => {
      const tab = await browserPool.borrow(site.url, site.isShared && !hasTouch)
      tabs.push(tab)
      watch(tab.page.context(), faults)
      return tab.page
    })
    // A failure ends the worker, and its report needs the pages as they are.
    if (testInfo.status !== testInfo.expectedStatus) return
    for (const tab of tabs.reverse()) await tab.giveBack()
  },

  page: async ({ visit }, use) => use(await visit()),
  context: ({ page }, use) => use(page.context()),
  stranger: async ({ page: _, visit }, use) => use(await visit()),

  faults: async ({ browserName: _ }, use) => {
    const faults = []
    await use(faults)
    expect(faults).toEqual([])
  },

  wallet: async ({ context, site }, use) => {
    const wallet = await new Wallet(site).install(context)
    await wallet.setBalance('10')
    await use(wallet)
  },

  stepper: ({ page }, use) => use(new Stepper(page)),
})

/** For a test that stops or kills the command: it gets a whole sandbox of its own. */
export const testWithOwnSandbox = test.extend({
  site: async ({ browserName: _ }, use) => {
    const site = await launchSite()
    await use(site)
    await site.close()
  },
})

/** For a test whose site stores its files with a stand-in for Pinata or S3, which it gets as `provider`. */
export const testWithProvider = (startProvider) =>
  test.extend({
    provider: async ({ browserName: _ }, use) => {
      const provider = await startProvider()
      await use(provider)
      await provider.close()
    },
    site: async ({ chain, provider }, use) => {
      const site = await launchSiteOn(chain.network, provider.settings)
      await use(site)
      await site.close()
    },
  })
