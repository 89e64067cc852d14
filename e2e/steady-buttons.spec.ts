import { expect } from '@playwright/test'
import { parseEther } from 'viem'
import { test } from './support/fixtures.ts'
import { Customer, openFamily } from './support/money.ts'
import { files } from './support/stepper.ts'

/** Holds back the RPC's answers to these methods, and the worker's about the wallet, until its result is called. */
async function holdBack(context, { network }, methods) {
  let release = () => {}
  const released = new Promise((resolve) => {
    release = resolve
  })
  await context.route(/\/api\/(session|collections)/, (route) => released.then(() => route.fallback()))
  await context.route(network.rpcUrl, async (route) => {
    if (methods.test(route.request().postData())) await released
    await route.fallback()
  })
  return release
}

/** All but the reads without which a page has nothing to show. */
const lateMethods = /eth_(getBalance|getLogs|estimateGas|simulate|gasPrice|maxPriorityFeePerGas)/

/** From when the button can first be pressed until `load` is done, it is in the same place in every frame. */
async function expectStill(button, load) {
  await expect(button).toBeEnabled()
  await button.evaluate((element) => {
    element.scrollIntoView({ block: 'nearest' })
    element.places = new Set()
    const note = () => {
      const { x, y } = element.getBoundingClientRect()
      element.places.add(`${Math.round(x)}, ${Math.round(y)}`)
      element.frame = requestAnimationFrame(note)
    }
    note()
  })
  await load()
  const places = await button.evaluate(async (element) => {
    await document.fonts.ready
    await new Promise(requestAnimationFrame)
    cancelAnimationFrame(element.frame)
    return [...element.places]
  })
  expect.soft(places).toHaveLength(1)
}

for (const viewport of [
  { width: 360, height: 800 },
  // Tall enough for no button to stick to the bottom of the window.
  { width: 1280, height: 1400 },
]) {
  test(`buttons stay still while a page loads, at ${viewport.width} px`, async ({
    page,
    context,
    site,
    wallet,
    stepper,
  }) => {
    await page.setViewportSize(viewport)
    const [own, other] = [await openFamily(site, wallet.account), await openFamily(site)]
    await own.original()
    const paid = await other.original({ defaultMintingFee: parseEther('1') })
    const hasLoaded = async () => {
      await expect(page.getByText(/^About [\d.]+ DATA$/)).toBeVisible()
      await expect(page.getByText(/^You have/)).toBeVisible()
    }

    await test.step('Continue, while a picture is read and drawn', async () => {
      await page.goto('/register')
      await expectStill(stepper.button('Continue'), async () => {
        await stepper.pick(files.image)
        await expect(page.getByRole('img', { name: 'Preview of your work' })).toHaveJSProperty(
          'naturalWidth',
          800,
        )
      })
    })

    await test.step('Register, while the wallet, its collection, the balance and the estimate arrive', async () => {
      const release = await holdBack(context, site, lateMethods)
      await stepper.openReview({ file: files.image })
      const connecting = wallet.hold('eth_requestAccounts')
      await stepper.button('Connect wallet').click()
      await expectStill(stepper.button('Register'), async () => {
        ;(await connecting).approve()
        await expect(page.getByText('Reading your balance')).toBeVisible()
        release()
        await expect(page.getByText('Your collection is ready')).toBeVisible()
        await hasLoaded()
      })
    })

    await test.step('Register, for a remix whose fee is read from the chain', async () => {
      const release = await holdBack(context, site, lateMethods)
      const releaseFee = await holdBack(context, site, /eth_call/)
      await stepper.openReview({ parents: [{ ipId: paid.ipId }] })
      await expect(stepper.button('Register')).toBeDisabled()
      releaseFee()
      await expect(page.getByText('and a 1 WIP license fee')).toBeVisible()
      await expectStill(stepper.button('Register'), async () => {
        release()
        await hasLoaded()
      })
    })

    await test.step('Get the license, while the balance and the estimate arrive', async () => {
      const release = await holdBack(context, site, lateMethods)
      await new Customer(page, wallet).open(paid.ipId, 'Get a license')
      await expectStill(stepper.button('Get the license'), async () => {
        release()
        await hasLoaded()
      })
    })
  })
}
