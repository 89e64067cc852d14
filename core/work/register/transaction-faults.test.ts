import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { openTestSite } from '#cli/test/open-site.ts'
import { answerWith, hang } from '#core/base/test/intercept.ts'
import { until } from '#core/transactions/test/tab.ts'
import { findDraftChange } from './draft-requests.ts'
import { openDraft } from './test/draft-tab.ts'

const site = await openTestSite()

/** What can undo a pending transaction, by the problem that it ends in. */
const undoings = {
  'tx-replaced': ({ wallet, mine }) => wallet.replaceLast({ to: wallet.address, data: '0x' }).then(mine),
  'tx-dropped': ({ client, wallet }) => client.dropTransaction(wallet.sent.at(-1)),
  async reverted({ client, creator, mine }) {
    const address = creator.contracts.LicenseAttachmentWorkflows
    const bytecode = await client.getCode({ address })
    await client.setCode({ address, bytecode: '0x5f5ffd' })
    await mine()
    await client.setCode({ address, bytecode })
  },
}

describe.each(['open', 'closed'])('with the tab %s', (state) => {
  const meanwhile = (tab, happen) => (state === 'open' ? happen(tab) : tab.reload(() => happen(tab)))

  test('a transaction is cancelled, dropped, reverted, and then sped up', async () => {
    const tab = await openDraft(site)
    for (const [index, [code, happen]] of Object.entries(undoings).entries()) {
      await tab.toPending()
      await meanwhile(tab, happen)
      await tab.waitOut(code)
      expect(tab.wallet.transactionPrompts).toBe(index + 1)
    }
    await tab.toPending()
    await meanwhile(tab, () => tab.wallet.replaceLast().then(tab.mine))
    await tab.expectOne({ prompts: 4 })
  })

  test('a registration is reorganized away, and time alone never offers a retry of its slow repeat', async () => {
    const tab = await openDraft(site)
    const id = await tab.client.snapshot()
    await tab.register()
    await tab.expectDone()
    await meanwhile(tab, ({ client }) => client.revert({ id }))
    await tab.store.save(await findDraftChange(tab.site, tab.store.read()))
    expect(tab.store.read().outcome.isUndone).toBe(true)
    await tab.reload()
    await tab.waitOut('tx-dropped')

    await tab.toPending()
    await meanwhile(tab, () => {})
    await tab.waitOut('tx-slow')
    expect(tab.isBusy).toBe(true)
    await tab.mine()
    await tab.expectOne({ prompts: 2 })
  })
})

test.each([
  ['its hash', {}],
  ['nothing', { mute: true }],
])('a reload while the transaction is pending and the tab knows %s', async (_, answer) => {
  const tab = await openDraft(site)
  await tab.toPending(answer)
  await tab.reload()
  await tab.expectActivity('register', 'Waiting for the network')
  expect(tab.isBusy).toBe(true)
  await tab.mine()
  await tab.expectOne({ prompts: 1 })
})

test('a prompt that is never answered can be asked again, and approving both pays once', async () => {
  const tab = await openDraft(site, { hasCollection: false })
  const first = await tab.toPrompt()
  await tab.waitOut('prompt-unanswered')
  const second = await tab.toPrompt()
  second.approve()
  await until(() => tab.wallet.sent.length === 1)
  first.approve()
  await tab.mine()
  await tab.client.setAutomine(true)
  await tab.expectOne({ prompts: 3 })
  expect(await tab.client.getTransactionCount(tab.wallet.account)).toBe(2)
})

test('a prompt from before an edit, approved during the next checks, is the one registration', async () => {
  const tab = await openDraft(site)
  const old = await tab.toPrompt()
  await tab.waitOut('prompt-unanswered')
  await tab.store.save({ details: { ...tab.store.read().details, title: 'Second thoughts' } })
  tab.network.add(`${site.url}/api/grants`, async () => {
    old.approve()
    await until(() => tab.wallet.sent.length === 1)
  })
  await tab.retry()
  await tab.expectOne({ prompts: 1 })
})

test.each([
  ['429', answerWith(429)],
  ['500', answerWith(500)],
  ['null', ({ body }) => Response.json({ jsonrpc: '2.0', id: JSON.parse(body).id, result: null })],
])('the RPC answers %s, during the checks and then while the transaction is out', async (_, fault) => {
  const tab = await openDraft(site)
  const { network } = tab
  network.add(tab.site.network.rpcUrl, fault)
  await tab.register()
  await tab.expectStop('balance', 'rpc-unreachable')
  network.clear()

  await tab.toPending()
  expect(tab.problem).toBeUndefined()
  network.add(tab.site.network.rpcUrl, fault)
  await tab.waitOut('tx-unreadable')
  expect(tab.isBusy).toBe(true)
  await tab.mine()
  expect(tab.isBusy).toBe(true)
  network.clear()
  await tab.expectOne({ prompts: 1 })
})

test('the RPC answers nothing while the transaction is out', async () => {
  const tab = await openDraft(site)
  await tab.toPending()
  // viem gives a request ten seconds, by the real timer.
  const { setTimeout } = globalThis
  const hurried = vi.spyOn(globalThis, 'setTimeout')
  onTestFinished(() => hurried.mockRestore())
  hurried.mockImplementation((run, ms, ...rest) => setTimeout(run, ms === 10_000 ? 50 : ms, ...rest))
  tab.network.add(tab.site.network.rpcUrl, hang)
  await tab.waitOut('tx-unreadable')
  hurried.mockRestore()
  await tab.mine()
  tab.network.clear()
  await tab.expectOne({ prompts: 1 })
})
