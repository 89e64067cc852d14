import { expect } from '@playwright/test'
import { parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { createFamily } from '#contracts/test/family.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { Stepper } from './stepper.ts'

/** Someone with a wallet, on the pages where money moves. */
export class Customer extends Stepper {
  constructor(page, wallet) {
    super(page)
    Object.assign(this, { wallet, site: wallet.site })
  }

  link = (name) => this.page.getByRole('link', { name, exact: true })
  done = (name) => expect(this.page.getByRole('heading', { level: 2, name })).toBeVisible({ timeout: 30_000 })
  total = () => this.page.getByRole('region', { name: 'Earnings' }).getByRole('status').first()

  async open(ipId, action) {
    await this.page.goto(`/asset/${this.site.network.id}/${ipId}`)
    await this.link(action).click()
  }

  async openEarnings() {
    await this.page.goto(`/portfolio/${this.site.network.id}/${this.wallet.address}`)
    await this.button('Earnings').click()
  }
}

/** Makes works and payments straight on the chain, with this key or a new one. */
export async function openFamily(site, account) {
  const creator = createCreator(site.network, account ?? privateKeyToAccount(generatePrivateKey()))
  if (!account) await site.client.setBalance({ address: creator.address, value: parseEther('100') })
  return { ...createFamily(creator), creator }
}
