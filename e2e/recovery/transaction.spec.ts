import { expect } from '@playwright/test'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { test } from './scene.ts'

/** What can undo a pending transaction, and what the page then says. */
const fates = {
  cancelled: {
    happen: (scene) => scene.wallet.replaceLast({ to: scene.wallet.address, data: '0x' }).then(scene.mine),
    code: 'tx-replaced',
  },
  dropped: { happen: (scene) => scene.client.dropTransaction(scene.wallet.sent.at(-1)), code: 'tx-dropped' },
  reverted: {
    async happen({ client, site, mine }) {
      const address = site.network.contracts.LicenseAttachmentWorkflows
      const bytecode = await client.getCode({ address })
      await client.setCode({ address, bytecode: '0x5f5ffd' })
      await mine()
      await client.setCode({ address, bytecode })
    },
    code: 'reverted',
  },
}

for (const tab of ['open', 'closed']) {
  const meanwhile = (scene, happen) => (tab === 'open' ? happen(scene) : scene.comeBack(() => happen(scene)))

  test(`cancelled, dropped, reverted, then sped up, with the tab ${tab}`, async ({ scene, wallet }) => {
    await scene.prepare()
    for (const [index, [fate, { happen, code }]] of Object.entries(fates).entries()) {
      await test.step(fate, async () => {
        await scene.toPending()
        await meanwhile(scene, happen)
        await scene.waitOut(code)
        expect(wallet.transactionPrompts).toBe(index + 1)
      })
    }
    await scene.toPending()
    await meanwhile(scene, () => wallet.replaceLast().then(scene.mine))
    await scene.expectOne({ prompts: 4 })
  })

  test(`reorganized away, then slow, with the tab ${tab}`, async ({ scene, stepper }) => {
    await scene.prepare()
    const id = await scene.client.snapshot()
    await stepper.register()
    await meanwhile(scene, ({ client }) => client.revert({ id }))
    await expect(scene.stepper.problem('tx-undone')).toBeVisible()
    await scene.waitOut('tx-dropped')

    await test.step('time alone never offers a retry', async () => {
      await scene.toPending()
      await meanwhile(scene, () => {})
      await scene.waitOut('tx-slow')
      await expect(scene.stepper.button('Register')).toBeDisabled()
    })
    await scene.mine()
    await scene.expectOne({ prompts: 2 })
  })
}

test('a prompt that is never answered can be asked again, and approving both pays once', async ({
  scene,
  wallet,
}) => {
  await scene.stepper.prepare()
  const first = await scene.toPrompt()
  await scene.waitOut('prompt-unanswered')
  const second = await scene.toPrompt()
  second.approve()
  await expect.poll(() => wallet.sent.length).toBe(1)
  first.approve()
  await scene.mine()
  await scene.client.setAutomine(true)
  await scene.expectOne({ prompts: 3 })
  expect(await scene.client.getTransactionCount(wallet.account)).toBe(2)
})

test('a prompt from before an edit, approved during the next checks, is the one registration', async ({
  scene,
  stepper,
  wallet,
  context,
}) => {
  await scene.prepare()
  const old = await scene.toPrompt()
  await scene.waitOut('prompt-unanswered')
  for (const _ of ['license', 'describe']) await stepper.button('Back').click()
  await stepper.field('Title').fill('Second thoughts')
  for (const _ of ['license', 'review']) await stepper.next()
  await context.route('**/api/grants', async (route) => {
    old.approve()
    await expect.poll(() => wallet.sent.length).toBe(1)
    await route.continue()
  })
  await scene.retry()
  await scene.expectOne({ prompts: 1 })
})

/** Each upsets the wallet, and gives the means to put it right. */
const upsets = {
  locks: async (wallet) => {
    wallet.isConnected = false
    return { code: 'wallet-missing', mend: () => Object.assign(wallet, { isConnected: true }) }
  },
  disconnects: async (wallet, stepper) => {
    wallet.isConnected = false
    await wallet.emit('accountsChanged', [])
    return { code: 'wallet-missing', mend: () => stepper.connect() }
  },
  'changes account': async (wallet) => {
    const { account } = wallet
    wallet.account = privateKeyToAccount(generatePrivateKey())
    await wallet.emit('accountsChanged', [wallet.address])
    return {
      code: 'account-changed',
      mend: () => Object.assign(wallet, { account }).emit('accountsChanged', [account.address]),
    }
  },
  'changes network and reports it late': async (wallet, stepper) => {
    wallet.chainId = 1
    const mend = async () => {
      await wallet.emit('chainChanged', '0x1')
      await stepper.button(`Switch to ${wallet.site.network.name}`).click()
      await expect(stepper.row('network').getByRole('button')).toBeHidden()
    }
    return { code: 'wrong-network', mend }
  },
}

test('the wallet is upset mid-flow in one way after another', async ({ scene, stepper, wallet, context }) => {
  await scene.prepare()
  for (const [name, upset] of Object.entries(upsets)) {
    await test.step(`it ${name}`, async () => {
      const upsetting = new Promise((resolve) =>
        context.route(
          '**/api/files',
          (route) =>
            upset(wallet, stepper)
              .then(resolve)
              .then(() => route.continue()),
          { times: 1 },
        ),
      )
      await stepper.button('Register').click()
      const { code, mend } = await upsetting
      await stepper.expectStop('register', code)
      await mend()
    })
  }
  await scene.retry()
  await scene.expectOne({ prompts: 1 })
})

const json = { contentType: 'application/json', headers: { 'access-control-allow-origin': '*' } }
const rpcFaults = {
  429: (route) => route.fulfill({ ...json, status: 429 }),
  500: (route) => route.fulfill({ ...json, status: 500 }),
  null: (route) =>
    route.fulfill({ ...json, json: { jsonrpc: '2.0', id: route.request().postDataJSON().id, result: null } }),
}

test('the RPC answers 429, 500 or null, during the checks and then while the transaction is out', async ({
  scene,
  stepper,
  context,
  site,
}) => {
  await scene.prepare()
  for (const [answer, fault] of Object.entries(rpcFaults)) {
    await test.step(`${answer} during the checks`, async () => {
      // The fault waits until the page has cleared the last one, which reads the same.
      let resolve = () => {}
      const cleared = new Promise((done) => {
        resolve = done
      })
      await context.route(site.network.rpcUrl, (route) => cleared.then(() => fault(route)))
      await stepper.button('Register').click()
      await expect(stepper.problem('rpc-unreachable')).toBeHidden()
      resolve()
      await stepper.expectStop('balance', 'rpc-unreachable')
      await context.unrouteAll()
    })
  }

  await scene.toPending()
  for (const [answer, fault] of Object.entries(rpcFaults)) {
    await test.step(`${answer} while it is out`, async () => {
      await context.unrouteAll()
      await expect(stepper.problem('tx-unreadable')).toBeHidden()
      await context.route(site.network.rpcUrl, fault)
      await scene.waitOut('tx-unreadable')
      await expect(stepper.button('Register')).toBeDisabled()
    })
  }
  await scene.mine()
  await expect(stepper.button('Register')).toBeDisabled()
  await context.unrouteAll()
  await scene.expectOne({ prompts: 1 })
})

test('the RPC answers nothing while the transaction is out', async ({ scene, stepper, context, site }) => {
  await scene.prepare()
  await context.clock.install()
  await scene.toPending()
  await context.route(site.network.rpcUrl, () => {})
  await expect(async () => {
    await context.clock.fastForward(11_000)
    await expect(stepper.problem('tx-unreadable')).toBeVisible({ timeout: 200 })
  }).toPass()
  await scene.mine()
  await context.unrouteAll({ behavior: 'ignoreErrors' })
  await context.clock.fastForward(11_000)
  await scene.expectOne({ prompts: 1 })
})

test('the browser goes offline and returns, before and after sending', async ({
  scene,
  stepper,
  context,
}) => {
  await scene.prepare()
  await expect(stepper.page.getByRole('button', { name: 'Copy the fingerprint' })).toBeVisible()
  await context.setOffline(true)
  await stepper.button('Register').click()
  await stepper.expectStop('balance', 'rpc-unreachable')
  await context.setOffline(false)

  await scene.toPending()
  await context.setOffline(true)
  await scene.waitOut('tx-unreadable')
  await scene.mine()
  await context.setOffline(false)
  await scene.expectOne({ prompts: 1 })
})
