import type { Page } from '@playwright/test'
import { seedPortfolio } from '../support/seed-portfolio.ts'
import { type Figure, median } from './figures.ts'
import type { Stage } from './stage.ts'

const runs = 5
const works = 1_000

// Strings, because tsx adds helpers to the functions that it compiles, and the page does not have them.
const watchCards = `
  performance.setResourceTimingBufferSize(10000)
  new MutationObserver(() => {
    if (document.querySelector('[aria-label=Works] [role=listitem]')) window.listedAt ??= performance.now()
    if (document.querySelector('[aria-label=Works] img')) window.titledAt ??= performance.now()
  }).observe(document, { childList: true, subtree: true })`

const scrollToEnd = `new Promise((resolve) => {
  let longest = 0
  const note = (tasks) => { for (const task of tasks) longest = Math.max(longest, task.duration) }
  const observer = new PerformanceObserver((list) => note(list.getEntries()))
  observer.observe({ type: 'longtask' })
  const links = document.querySelector('[aria-label=Works]').getElementsByTagName('a')
  requestAnimationFrame(function step() {
    scrollBy(0, 150)
    const last = links[${works - 1}]?.closest('[role=listitem]')
    if (!last?.querySelector('img') || last.getBoundingClientRect().top > innerHeight) return requestAnimationFrame(step)
    note(observer.takeRecords())
    resolve(longest)
  })
})`

async function open(page: Page, { site }: Stage, path: string) {
  await page.addInitScript(watchCards)
  await page.goto(path, { waitUntil: 'commit' })
  await page.waitForFunction(
    () => window.titledAt && document.body.textContent.includes('The search is finished.'),
    null,
    { polling: 200 },
  )
  const { listedAt, titledAt, starts } = await page.evaluate(`({
    listedAt, titledAt,
    starts: performance.getEntriesByName(new URL('${site.network.rpcUrl}').href).map((entry) => entry.startTime),
  })`)
  if (starts.length === 0) throw new Error('No RPC request was seen.')
  return {
    ms: titledAt,
    firstRequests: starts.filter((start) => start < listedAt).length,
    requests: starts.length,
  }
}

export async function benchPortfolio(stage: Stage): Promise<Figure[]> {
  const small = await seedPortfolio(stage.site, 10)
  const large = await seedPortfolio(stage.site, works)
  const figures: Figure[] = []

  async function measure(when: string): Promise<void> {
    const [few, many] = [[], []]
    // In turn, so that a change in the machine's load falls on both alike.
    for (let run = 0; run < runs; run++) {
      few.push(await stage.visit((page) => open(page, stage, small.path)))
      many.push(await stage.visit((page) => open(page, stage, large.path)))
    }
    const [fewMs, manyMs] = [few, many].map((visits) => median(visits.map(({ ms }) => ms)))
    const most = (key: string): number => Math.max(...many.map((visit) => visit[key]))
    figures.push(
      { name: `First cards of 10 works, ${when}`, value: fewMs, unit: 'ms' },
      {
        name: `First cards of 1,000 works against 10, ${when}`,
        value: manyMs / fewMs,
        unit: 'times',
        atMost: 1.5,
      },
      { name: `RPC requests before the first cards, ${when}`, value: most('firstRequests'), atMost: 10 },
      { name: `RPC requests for all 1,000 works, ${when}`, value: most('requests'), atMost: 40 },
    )
  }

  await measure('no hint')
  await Promise.all([small.tellWorker(), large.tellWorker()])
  await measure("worker's hint")

  const longest = await stage.visit((page) =>
    open(page, stage, large.path).then(() => page.evaluate(scrollToEnd)),
  )
  // Browsers report no task under 50 ms.
  const name = 'Longest task scrolling 1,000 works (0: none over 50)'
  return [...figures, { name, value: longest, unit: 'ms', atMost: 100 }]
}
