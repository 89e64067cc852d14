import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { testWithOwnSandbox as test } from '../support/fixtures.ts'
import { freshFile } from '../support/stepper.ts'
import { expectWhole, listTokenCollections } from '../support/works.ts'

const promisedMs = 5000

test('a sandbox that is killed, alone or with its children, keeps its works and its wallets', async ({
  site,
  stepper,
  wallet,
  stranger,
}) => {
  // It starts the sandbox twice more.
  test.slow()
  const works = []

  async function register(title) {
    const file = freshFile()
    await stepper.openReview({ file, title })
    if (works.length === 0) await stepper.connect()
    await expect(stepper.button('Disconnect')).toBeVisible()
    works.push({ title, buffer: file.buffer, ipId: await stepper.register() })
  }

  /** The earliest moment from which the last block must survive: once it is saved, or as old as promised. */
  async function untilDue() {
    const dueAt = Date.now() + promisedMs
    const { transactions } = await site.client.getBlock()
    const isSaved = async () =>
      (await readFile(join(site.dataDir, 'chain-state.json'), 'utf8')).includes(transactions[0])
    await expect.poll(async () => Date.now() > dueAt || (await isSaved()), { intervals: [100] }).toBe(true)
  }

  await register('Before any kill')
  for (const withChildren of [false, true])
    await test.step(withChildren ? 'with anvil and workerd' : 'the command alone', async () => {
      await untilDue()
      await site.killAndRestart({ withChildren })
      for (const work of works) await expectWhole(stranger, site, work)

      // Neither a new sign-in nor a new collection.
      wallet.prompts.length = 0
      await register(`After kill ${works.length}`)
      expect(wallet.prompts).toEqual(['eth_sendTransaction'])
    })

  const collections = await listTokenCollections(site, wallet)
  expect(collections).toEqual(Array(3).fill(collections[0]))
})
