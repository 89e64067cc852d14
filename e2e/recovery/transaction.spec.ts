import { expect } from '@playwright/test'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { test } from './scene.ts'

// Only what the page adds is here. The fates of a transaction are in core/work/register/transaction-faults.test.ts.

test('a work that is reorganized away is reopened, and Register is offered only when it is safe', async ({
  scene,
  stepper,
  wallet,
}) => {
  await scene.prepare()
  const id = await scene.client.snapshot()
  await stepper.register()
  await scene.client.revert({ id })
  await expect(stepper.problem('tx-undone')).toBeVisible()
  await scene.waitOut('tx-dropped')

  await scene.toPending()
  await scene.waitOut('tx-slow')
  await expect(stepper.button('Register')).toBeDisabled()
  await wallet.replaceLast({ to: wallet.address, data: '0x' }).then(scene.mine)
  await scene.waitOut('tx-replaced')
  await scene.retry()
  await scene.expectOne({ prompts: 3 })
})

test('a work that is reorganized away while the tab is closed is listed as a draft again', async ({
  scene,
  stepper,
}) => {
  await scene.prepare()
  const id = await scene.client.snapshot()
  await stepper.register()
  await scene.comeBack(() => scene.client.revert({ id }))
  await expect(scene.stepper.problem('tx-undone')).toBeVisible()
})

/** Each changes the wallet, and gives a function that changes it back. */
const walletChanges = {
  locks: async (wallet) => {
    wallet.isConnected = false
    return { code: 'wallet-missing', undo: () => Object.assign(wallet, { isConnected: true }) }
  },
  disconnects: async (wallet, stepper) => {
    wallet.isConnected = false
    await wallet.emit('accountsChanged', [])
    return { code: 'wallet-missing', undo: () => stepper.connect() }
  },
  'changes account': async (wallet, stepper) => {
    const { account } = wallet
    wallet.account = privateKeyToAccount(generatePrivateKey())
    await wallet.emit('accountsChanged', [wallet.address])
    const expectShown = () => expect(stepper.row('wallet').getByTitle(wallet.address)).toBeVisible()
    await expectShown()
    const undo = () =>
      Object.assign(wallet, { account }).emit('accountsChanged', [account.address]).then(expectShown)
    return { code: 'account-changed', undo }
  },
  'changes network and reports it late': async (wallet, stepper) => {
    wallet.chainId = 1
    const undo = async () => {
      await wallet.emit('chainChanged', '0x1')
      await stepper.button(`Switch to ${wallet.site.network.name}`).click()
      await expect(stepper.row('network').getByRole('button')).toBeHidden()
    }
    return { code: 'wrong-network', undo }
  },
}

test('the wallet changes mid-flow in one way after another', async ({ scene, stepper, wallet, context }) => {
  await scene.prepare()
  for (const [name, change] of Object.entries(walletChanges)) {
    await test.step(`it ${name}`, async () => {
      const changed = new Promise((resolve) =>
        context.route(
          '**/api/files',
          (route) =>
            change(wallet, stepper)
              .then(resolve)
              .then(() => route.continue()),
          { times: 1 },
        ),
      )
      await stepper.button('Register').click()
      const { code, undo } = await changed
      await stepper.expectStop('register', code)
      await undo()
    })
  }
  await scene.retry()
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
  await expect(stepper.button('Register')).toBeDisabled()
  await scene.mine()
  await context.setOffline(false)
  await scene.expectOne({ prompts: 1 })
})
