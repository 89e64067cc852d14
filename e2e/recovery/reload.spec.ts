import { expect } from '@playwright/test'
import { inspect } from '../support/inspect.ts'
import { files, freshFile, Stepper } from '../support/stepper.ts'
import { test } from './scene.ts'

/** Resolves when the page makes such a request, which is then never answered. */
function hang(context, matches) {
  let isCaught = false
  return new Promise((caught) =>
    context.route('**/*', (route) => {
      if (isCaught || !matches(route.request())) return route.fallback()
      isCaught = true
      caught()
    }),
  )
}

test('a reload at each step of the form loses nothing', async ({ stepper, page, scene }) => {
  await stepper.toDescribe(files.image)
  await stepper.field('Title').fill('Harbour at dusk')
  await stepper.field('Tags').fill('sea')
  await stepper.button('Back').click()
  await expect(page.getByRole('img')).toBeVisible()
  await page.reload()
  await expect(page.getByText('harbour.jpg')).toBeVisible()
  await stepper.next()
  await page.reload()
  await expect(stepper.field('Tags')).toHaveValue('sea')
  await stepper.next()
  await stepper.answer({ commercial: true, royalty: '2,5' })
  await expect(page.getByText('Pay 2.5% of what')).toBeVisible()
  await page.reload()
  await expect(stepper.field('Royalty percentage')).toHaveValue('2,5')
  await stepper.next()
  await stepper.connect()
  await page.reload()
  await expect(stepper.button('Disconnect')).toBeVisible()
  await stepper.button('Register').click()
  await scene.expectOne({ prompts: 2 })
})

test('a reload during each check, and during the collection, picks the flow up by itself', async ({
  stepper,
  page,
  scene,
  site,
  wallet,
  context,
}) => {
  await stepper.prepare()
  const signIn = wallet.hold('personal_sign')
  const collection = wallet.hold('eth_sendTransaction')
  const stages = [
    signIn,
    hang(context, (request) => request.url().endsWith('/api/grants')),
    hang(context, (request) => request.method() === 'PUT'),
    hang(context, (request) => request.url().startsWith(site.gateways[0])),
    // Only the dry run sends the RPC a real CID.
    hang(context, (request) => request.postData()?.includes(Buffer.from('ipfs://baf').toString('hex'))),
  ]
  const fileHint = hang(context, (request) => request.url().endsWith('/api/files'))
  await stepper.button('Register').click()
  for (const stage of stages) {
    await stage
    await page.reload()
  }

  await site.client.setAutomine(false)
  ;(await collection).approve({ mute: true })
  await expect.poll(() => wallet.sent.length).toBe(1)
  await page.reload()
  await expect(stepper.row('collection')).toContainText('Waiting for the network')
  await expect(stepper.button('Register')).toBeDisabled()
  await scene.mine()
  await site.client.setAutomine(true)
  await fileHint
  await page.reload()
  await scene.expectOne({ prompts: 2 })
})

test('a tab closed at the prompt, which is then approved; the wallet is not needed to finish', async ({
  scene,
  wallet,
}) => {
  await scene.prepare()
  const prompt = await scene.toPrompt()
  await scene.comeBack(async () => {
    prompt.approve()
    await expect.poll(() => wallet.sent.length).toBe(1)
    await scene.mine()
    wallet.isConnected = false
  })
  await scene.expectOne({ prompts: 1 })
})

test('a reload at the prompt asks nothing more, and lands when the old prompt is approved late', async ({
  scene,
  page,
  wallet,
}) => {
  await scene.prepare()
  const prompt = await scene.toPrompt()
  await page.reload()
  await scene.waitOut('prompt-unanswered')
  await inspect(page, 'review-stalled')
  prompt.approve()
  await expect.poll(() => wallet.sent.length).toBe(1)
  await scene.mine()
  await scene.expectOne({ prompts: 1 })
})

test('a double click registers once', async ({ scene, stepper }) => {
  await scene.prepare()
  await stepper.button('Register').evaluate((button) => [button.click(), button.click()])
  await scene.expectOne({ prompts: 1 })
})

test('two tabs on one draft share what is typed, sign once, and both land', async ({
  scene,
  stepper,
  page,
  context,
  wallet,
}) => {
  await scene.prepare()
  const other = new Stepper(await context.newPage())
  await other.page.goto(page.url().replace('review', 'describe'))
  await other.field('Title').fill('Typed elsewhere')
  await expect(page.getByRole('heading', { name: 'Typed elsewhere' })).toBeVisible()
  await other.next()
  await other.next()
  await expect(other.button('Disconnect')).toBeVisible()

  const held = wallet.hold('eth_sendTransaction')
  await Promise.all([stepper, other].map((tab) => tab.button('Register').dispatchEvent('click')))
  const prompt = await held
  const waiting = () =>
    Promise.all([page, other.page].map((tab) => tab.getByText('Another tab is signing').count()))
  await expect.poll(async () => (await waiting()).sort()).toEqual([0, 1])
  prompt.approve()
  await scene.expectOne({ prompts: 1, title: 'Typed elsewhere' })
  expect(await other.landed()).toBe(await stepper.landed())
})

test('the home page lists drafts live, under their wallet, and discards one when told to', async ({
  scene,
  stepper,
  context,
  wallet,
}) => {
  const home = await context.newPage()
  await home.goto('/')
  const list = home.getByRole('region', { name: 'Pick up where you left off' })
  await scene.prepare({ file: files.image })
  ;(await scene.toPrompt()).decline()
  await stepper.expectStop('register', 'declined')
  await stepper.toLicense({ title: '<b>Second</b>' })

  await expect(list.getByRole('link')).toHaveText(['<b>Second</b>', 'Harbour at dusk'])
  await expect(list.getByRole('heading', { level: 3 })).toHaveText([
    'With no wallet yet',
    new RegExp(wallet.address.slice(0, 6)),
  ])
  await list.getByRole('button', { name: 'Discard <b>Second</b>' }).click()
  await inspect(home, 'home-drafts')
  await list.getByRole('button', { name: 'Discard it' }).click()
  await expect(list.getByRole('link')).toHaveText(['Harbour at dusk'])
  await home.reload()
  await expect(list.getByRole('link')).toHaveText(['Harbour at dusk'])
})

test('the same file under another title is warned of, on another device too, and may go ahead', async ({
  scene,
  stepper,
  wallet,
  stranger,
}) => {
  const file = freshFile()
  await scene.prepare({ file })
  const first = await stepper.register()

  await wallet.install(stranger.context())
  const elsewhere = new Stepper(stranger)
  await elsewhere.openReview({ file, title: 'Another title' })
  await elsewhere.button('Register').click()
  await elsewhere.expectStop('duplicate', 'same-file')
  await expect(stranger.getByRole('link', { name: 'See the first registration' })).toHaveAttribute(
    'href',
    new RegExp(first),
  )
  expect(wallet.transactionPrompts).toBe(1)
  await elsewhere.button('Go ahead anyway').click()
  expect(await elsewhere.landed()).not.toBe(first)
})

test('a draft that is discarded in another tab stops its run, and stays gone', async ({
  scene,
  stepper,
  context,
  wallet,
}) => {
  await stepper.prepare()
  const uploading = hang(context, (request) => request.method() === 'PUT')
  await stepper.button('Register').click()
  await uploading
  const home = new Stepper(await context.newPage())
  await home.page.goto('/')
  await home.button('Discard Harbour at dusk').click()
  await home.button('Discard it').click()
  await expect(stepper.heading('Choose your file')).toBeVisible()
  expect(wallet.transactionPrompts).toBe(0)

  await stepper.openReview({ title: 'Another' })
  await expect(
    home.page.getByRole('region', { name: 'Pick up where you left off' }).getByRole('link'),
  ).toHaveText(['Another'])
  await scene.retry()
  await scene.expectOne({ prompts: 2, title: 'Another' })
})
