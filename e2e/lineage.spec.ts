import { expect } from '@playwright/test'
import { toFunctionSelector } from 'viem'
import { test } from './support/fixtures.ts'
import { inspect } from './support/inspect.ts'
import { openOtherTool } from './support/other-tool.ts'
import { addRemixes } from './support/remixes.ts'

const findLineage = (page) => page.getByRole('region', { name: 'Lineage' })
const findGraph = (page) => page.getByRole('region', { name: 'Graph of works' })

async function openLineage(page, path) {
  await page.goto(path)
  await findLineage(page).scrollIntoViewIfNeeded()
  return findLineage(page)
}

/** Three generations by two wallets, the last with two parents. */
async function seedFamily(site) {
  const [ours, theirs] = await Promise.all([openOtherTool(site), openOtherTool(site)])
  const dawn = await ours.register({ title: 'Dawn', creators: [{ name: 'Our studio' }] })
  const river = await theirs.register({ title: 'River' })
  const [dusk] = await addRemixes(theirs, [dawn], [{ title: 'Dusk', creators: [{ name: 'Their studio' }] }])
  const [moon] = await addRemixes(ours, [dusk, river], [{ title: 'Moon' }])
  return { dawn, river, dusk, moon }
}

test('draws a family on demand, as a graph with links and as a list', async ({ page, site }) => {
  const { dusk, moon } = await seedFamily(site)
  await page.setViewportSize({ width: 1280, height: 400 })
  const response = await page.goto(dusk.path)
  expect(response.headers()['content-security-policy']).toContain("style-src 'self';")
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Dusk')
  await expect(page.getByRole('button', { name: 'Show the lineage' })).toBeAttached()
  expect(page.frames()).toHaveLength(1)

  const lineage = findLineage(page)
  const graph = findGraph(page)
  await lineage.scrollIntoViewIfNeeded()
  await expect(graph.locator('a strong')).toHaveText(['Dusk', 'Dawn', 'Moon', 'River'])
  await expect(graph.locator('.lineage-terms')).toHaveText(Array(3).fill('Commercial remix 10% royalty'))
  const box = (name) => graph.getByRole('link', { name }).boundingBox()
  const tops = await Promise.all(['Dawn', 'Dusk', 'Moon'].map(async (name) => (await box(name)).y))
  expect(tops[0]).toBeLessThan(tops[1])
  expect(tops[1]).toBeLessThan(tops[2])
  await inspect(page, 'lineage-graph')

  await lineage.getByRole('button', { name: 'Show as a list' }).click()
  await expect(lineage.getByRole('listitem')).toHaveText([
    /^Dawn Our studio.*An original work.*Remixed as Dusk/,
    /^River.*An original work.*Remixed as Moon/,
    /^Dusk Their studio.*Remix of Dawn: Commercial remix, 10% royalty.*Remixed as Moon/,
    /^Moon.*Remix of Dusk.*Remix of River/,
  ])
  await inspect(page, 'lineage-list')

  await lineage.getByRole('button', { name: 'Show as a graph' }).click()
  await page.evaluate(() => Object.assign(window, { isSamePage: true }))
  await graph.getByRole('link', { name: 'Moon' }).click()
  await expect(page).toHaveURL(moon.path)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Moon')
  expect(await page.evaluate(() => window.isSamePage)).toBe(true)
})

test.describe(() => {
  test.use({ hasTouch: true })

  test('pans and zooms by every means, and leaves scrolling to the page', async ({ page, site }) => {
    const { dusk } = await seedFamily(site)
    await openLineage(page, dusk.path)
    const graph = findGraph(page)
    const card = graph.getByRole('link', { name: 'Dawn' })
    await card.waitFor()
    await graph.evaluate((element) => element.scrollIntoView({ block: 'center' }))
    const frame = await graph.boundingBox()
    const middle = { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 }
    const start = await card.boundingBox()
    const readScroll = () => page.evaluate(() => scrollY)
    const scroll = await readScroll()

    /** Holds the card's change to `expected`, then puts it back with the button. */
    async function expectChange(expected) {
      const measure = async () => {
        const { x, y, width } = await card.boundingBox()
        const round = (value) => Math.round(value) || 0
        return { x: round(x - start.x), y: round(y - start.y), percent: round((100 * width) / start.width) }
      }
      await expect.poll(measure).toMatchObject(expected)
      expect(await readScroll()).toBe(scroll)
      await page.getByRole('button', { name: 'Fit the whole graph' }).click()
      await expect.poll(measure).toEqual({ x: 0, y: 0, percent: 100 })
    }

    // A drag that starts on a link is no click.
    await page.mouse.move(start.x + 20, start.y + 20)
    await page.mouse.down()
    await page.mouse.move(start.x + 120, start.y + 60, { steps: 4 })
    await page.mouse.up()
    await expectChange({ x: 100, y: 40 })
    await expect(page).toHaveURL(dusk.path)

    await page.getByRole('button', { name: 'Zoom in' }).click()
    await expectChange({ percent: 130 })
    await graph.press('ArrowDown')
    await expectChange({ x: 0, y: -64 })
    await graph.press('-')
    await expectChange({ percent: 77 })

    await page.mouse.move(middle.x, middle.y)
    await page.keyboard.down('Control')
    await page.mouse.wheel(0, -100)
    await page.keyboard.up('Control')
    // What is under the pointer stays there.
    const moved = (axis) => expect.closeTo((start[axis] - middle[axis]) * 0.284, -0.5)
    await expectChange({ percent: 128, x: moved('x'), y: moved('y') })

    const devtools = await page.context().newCDPSession(page)
    async function touch(fingersAt) {
      for (let step = 0; step <= 5; step++) {
        const touchPoints = fingersAt(step).map(([x, y], id) => ({ x: middle.x + x, y: middle.y + y, id }))
        await devtools.send('Input.dispatchTouchEvent', {
          type: step ? 'touchMove' : 'touchStart',
          touchPoints,
        })
      }
      await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    }
    await touch((step) => [
      [-100 - step * 10, 0],
      [100 + step * 10, 0],
    ])
    await expectChange({ percent: 150 })
    await touch((step) => [
      [-100, step * 20],
      [100, step * 20],
    ])
    await expectChange({ y: 100, percent: 100 })
    await touch((step) => [[step * 20, 0]])
    await expectChange({ x: 100, y: 0 })

    await page.mouse.move(middle.x, middle.y)
    await page.mouse.wheel(0, -40)
    await expect.poll(readScroll).toBe(scroll - 40)
    await touch((step) => [[0, step * 20]])
    await expect.poll(readScroll).toBeLessThan(scroll - 80)
  })
})

test('any title reads back as it was typed', async ({ page, site }) => {
  const typed = [
    `"Quoted" 'twice' \`and\` \\"escaped\\"`,
    'a] --> b[(c)] {{d}} |e| ;',
    '**bold** _italic_ [link](x) # heading',
    '<b>HTML</b><br><img src=x> &amp; &lt;',
    "%%{init: {'theme': 'dark'}}%%",
    'end',
    '#35; #quot; ﬂ°°35¶ß',
    '$$x^2$$',
    'fa:fa-x',
    'שלום עולם, مرحبا (1)',
    'W'.repeat(500),
  ]
  const tool = await openOtherTool(site)
  const parent = await tool.register({ title: 'First line\nsecond line' })
  await addRemixes(
    tool,
    [parent],
    [...typed, 'x'.repeat(501)].map((title) => ({ title })),
  )
  const expected = ['First line second line', ...typed, `${'x'.repeat(499)}…`]

  const lineage = await openLineage(page, parent.path)
  const titles = findGraph(page).locator('a strong')
  await expect(titles).toHaveText(expected)
  await expect(titles.locator('*')).toHaveCount(0)
  await expect(titles.nth(10)).toHaveCSS('direction', 'rtl')
  const heights = await titles.evaluateAll((all) => all.map(({ offsetHeight }) => offsetHeight))
  expect(Math.max(...heights)).toBe(38)
  await inspect(page, 'lineage-titles')

  await lineage.getByRole('button', { name: 'Show as a list' }).click()
  await expect(lineage.locator('li strong')).toHaveText(expected)
})

test('past 100 works it shows the neighborhood of a chosen one', async ({ page, site }) => {
  const tool = await openOtherTool(site)
  const parent = await tool.register({ title: 'A popular work' })
  await addRemixes(
    tool,
    [parent],
    Array.from({ length: 103 }, (_, index) => ({ title: `Study ${index + 1}` })),
  )

  const lineage = await openLineage(page, parent.path)
  const cards = findGraph(page).getByRole('link')
  await expect(cards).toHaveCount(100)
  await expect(lineage.getByRole('status')).toHaveText(
    /too large to draw.*neighborhood of .*A popular work.*100 works/,
  )
  await expect(cards.first()).toContainText('4 more remixes')
  await expect(cards.last()).toContainText('Study 99')

  // The keyboard brings a card that is out of the frame into it.
  await findGraph(page).press('Tab')
  await cards.last().focus()
  await expect(cards.last()).toBeInViewport()

  await lineage.getByLabel('Center on').selectOption({ label: 'Study 7' })
  await expect(cards).toHaveText([/^Study 7/, /^A popular work.*102 more remixes/])
  await inspect(page, 'lineage-neighborhood')
})

test('a failure is told as one, and can be tried again', async ({ page, site }) => {
  const tool = await openOtherTool(site)
  const parent = await tool.register({ title: 'Dawn' })
  await page.goto(`/portfolio/${site.network.id}/${tool.address}`)
  await page.getByRole('button', { name: 'Lineage' }).click()
  await expect(findLineage(page)).toContainText('nobody has registered a remix')
  await addRemixes(tool, [parent], [{ title: 'Dusk' }])

  const selector = toFunctionSelector('getDerivativeIp(address,uint256)').slice(2)
  await page.route(site.network.rpcUrl, (route) =>
    route.request().postData()?.includes(selector) ? route.abort() : route.continue(),
  )
  await page.route('**/assets/lineage-frame-*', (route) => route.abort())
  const lineage = await openLineage(page, parent.path)
  await expect(lineage.getByRole('alert')).toHaveAttribute('data-problem', 'rpc-unreachable')
  await expect(lineage).not.toContainText('nobody has registered')

  await page.unroute(site.network.rpcUrl)
  await lineage.getByRole('button', { name: 'Try again' }).click()
  await expect(lineage.getByRole('alert')).toHaveAttribute('data-problem', 'graph-not-drawn')
  await expect(lineage.locator('li strong')).toHaveText(['Dawn', 'Dusk'])

  await page.unrouteAll()
  await lineage.getByRole('button', { name: 'Try again' }).click()
  await expect(findGraph(page).getByRole('link')).toHaveCount(2)
})
