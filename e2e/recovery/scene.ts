import { expect } from '@playwright/test'
import { parseAbiItem } from 'viem'
import { createCreator } from '#core/work/test/creator.ts'
import { test as base } from '../support/fixtures.ts'
import { Stepper } from '../support/stepper.ts'

const transfer = parseAbiItem(
  'event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)',
)

/** One creator's registration, with the chain and the clock under the test's control. */
class Scene {
  #skippedMs = 0

  constructor({ site, wallet, context, page }) {
    Object.assign(this, { site, wallet, context, client: site.client, stepper: new Stepper(page) })
  }

  /** Review, connected, for a wallet that has its collection. The one transaction left is the registration. */
  async prepare(work) {
    await createCreator(this.site.network, this.wallet.account).createCollection()
    await this.stepper.prepare(work)
  }

  /** The same by way of the steps, for a file that no draft keeps or a browser that keeps no drafts. */
  async fillIn(work) {
    await createCreator(this.site.network, this.wallet.account).createCollection()
    await this.stepper.toReview(work)
    await this.stepper.connect()
  }

  /** Presses Register and gives the open prompt. From here on, blocks come only from `mine`. */
  async toPrompt() {
    await this.client.setAutomine(false)
    const prompt = this.wallet.hold('eth_sendTransaction')
    await this.stepper.button('Register').click()
    return prompt
  }

  async toPending() {
    const before = this.wallet.sent.length
    ;(await this.toPrompt()).approve()
    await expect.poll(() => this.wallet.sent.length).toBe(before + 1)
    await expect(this.stepper.page.getByText('Waiting for the network')).toBeVisible()
  }

  mine = () => this.client.mine({ blocks: 1 })

  /** Closes the tab, lets `meanwhile` happen, and comes back by way of the home page. */
  async comeBack(meanwhile) {
    const page = await this.context.newPage()
    await this.stepper.page.close()
    await meanwhile?.()
    this.stepper = new Stepper(page)
    await page.goto('/')
    await page.getByRole('region', { name: 'Pick up where you left off' }).getByRole('link').click()
  }

  /** Moves the page's clock on until it shows this problem. */
  async waitOut(code) {
    await expect(async () => {
      this.#skippedMs += 10_000
      await this.context.clock.setSystemTime(Date.now() + this.#skippedMs)
      await expect(this.stepper.problem(code)).toBeVisible({ timeout: 1500 })
    }).toPass({ timeout: 30_000 })
  }

  /** Presses Register on a chain that mines by itself again. */
  async retry() {
    await this.client.setAutomine(true)
    await this.stepper.button('Register').click()
  }

  /** The page is on the work, the wallet owns exactly one, and it was asked for `prompts` transactions in all. */
  async expectOne({ prompts, title = 'Harbour at dusk' }) {
    await this.stepper.landed()
    await expect(this.stepper.heading(title)).toBeVisible()
    await expect(this.stepper.page.getByText('Verified.', { exact: true })).toBeVisible()
    await this.mine()
    const works = await this.client.getLogs({
      event: transfer,
      args: { to: this.wallet.address },
      fromBlock: 0n,
      strict: true,
    })
    expect({ works: works.length, prompts: this.wallet.transactionPrompts }).toEqual({ works: 1, prompts })
  }
}

export const test = base.extend({
  scene: async ({ site, wallet, context, page }, use) => {
    await use(new Scene({ site, wallet, context, page }))
    await site.client.setAutomine(true)
  },
})
