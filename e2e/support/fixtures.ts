import { test as base, expect } from '@playwright/test'
import { launchSite } from './site.ts'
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

export const test = base.extend({
  /** Settings for the `colophon` command. Tests with other settings get a site of their own. */
  settings: [{}, { scope: 'worker', option: true }],

  site: [
    async ({ settings }, use) => {
      const site = await launchSite(settings)
      await use(site)
      await site.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  baseURL: ({ site }, use) => use(site.url),

  faults: [
    async ({ context }, use) => {
      const faults = []
      watch(context, faults)
      await use(faults)
      expect(faults).toEqual([])
    },
    { auto: true },
  ],

  wallet: async ({ context, site }, use) => {
    const wallet = await new Wallet(site).install(context)
    await wallet.setBalance('10')
    await use(wallet)
  },

  stepper: ({ page }, use) => use(new Stepper(page)),

  /** Opens a page in another browser, with no wallet and no history. */
  visit: async ({ browser, site, faults }, use) => {
    const contexts = []
    await use(async () => {
      const context = await browser.newContext({ baseURL: site.url })
      contexts.push(context)
      watch(context, faults)
      return context.newPage()
    })
    await Promise.all(contexts.map((context) => context.close()))
  },

  stranger: async ({ visit }, use) => use(await visit()),
})
