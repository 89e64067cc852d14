import { createCreator } from '#core/work/test/creator.ts'
import { makePhoto } from '../support/make-photo.ts'
import { Stepper } from '../support/stepper.ts'
import { Wallet } from '../support/wallet.ts'
import { type Figure, median } from './figures.ts'
import type { Stage } from './stage.ts'

// A string, because tsx adds helpers to the functions that it compiles, and the page does not have them.
const pressAndWait = `new Promise((resolve) => {
  const began = performance.now()
  new MutationObserver(() => {
    if (location.pathname.startsWith('/asset/') && document.querySelector('h1')?.textContent === 'Harbour at dusk')
      resolve(performance.now() - began)
  }).observe(document, { childList: true, subtree: true })
  ;[...document.querySelectorAll('button')].find((button) => button.textContent === 'Register').click()
})`

function register({ site, visit }: Stage, { isFirst }: { isFirst: boolean }): Promise<number> {
  return visit(async (page) => {
    await page.addInitScript('window.__name = (value) => value')
    const wallet = await new Wallet(site).install(page.context())
    await wallet.setBalance('10')
    if (!isFirst) await createCreator(site.network, wallet.account).createCollection()
    const file = { name: 'harbour.jpg', mimeType: 'image/jpeg', buffer: await makePhoto(2 ** 20) }
    await new Stepper(page).prepare({ file })
    await page.getByText(/^About /).waitFor()
    return page.evaluate(pressAndWait)
  })
}

export async function benchQuickRegistration(stage: Stage): Promise<Figure[]> {
  const figures = []
  for (const [who, isFirst] of Object.entries({
    'a new wallet': true,
    'a wallet with a collection': false,
  })) {
    const times = []
    for (let round = 0; round < 5; round++) times.push(await register(stage, { isFirst }))
    const name = `A 1 MiB image from Register to its page, ${who}`
    figures.push({ name, value: median(times), unit: 'ms', atMost: 2000 })
  }
  return figures
}
