import { randomUUID } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { BatchPages, writeFolder } from '../support/batch.ts'
import { makePhoto } from '../support/make-photo.ts'
import { Wallet } from '../support/wallet.ts'
import type { Figure } from './figures.ts'
import type { Stage } from './stage.ts'

// A string, because tsx adds helpers to the functions that it compiles, and the page does not have them.
const watch = `
  window.__name = (value) => value
  window.longest = 0
  new PerformanceObserver((list) => { for (const task of list.getEntries()) longest = Math.max(longest, task.duration) })
    .observe({ type: 'longtask' })
  addEventListener('change', () => { window.droppedAt ??= performance.now() }, true)
  new MutationObserver(() => {
    if (document.getElementById('works')) window.checkedAt ??= performance.now()
  }).observe(document, { childList: true, subtree: true })`

async function writeCatalog(folder: string, works: number): Promise<void> {
  const rows = []
  for (let index = 0; index < works; index++) {
    const file = `IMG_${index}.jpg`
    await writeFolder(folder, { [file]: await makePhoto(200_000) })
    rows.push(`${file},Harbour ${index},"Seen from the pier, ${randomUUID()}","harbour, dusk",35 mm`)
  }
  await writeFolder(folder, { 'manifest.csv': ['file,title,description,tags,Lens', ...rows].join('\n') })
}

/** From dropping the folder to the last row registered, with a new wallet that approves at once. */
async function register({ site, visit }: Stage, works: number) {
  const folder = await mkdtemp(join(tmpdir(), 'colophon-batch-'))
  await writeCatalog(folder, works)
  return visit(async (page) => {
    page.setDefaultTimeout(1_200_000)
    await page.addInitScript(watch)
    const wallet = await new Wallet(site).install(page.context())
    await wallet.setBalance('100')
    const pages = new BatchPages(page)
    await page.goto('/batch')
    await pages.drop(folder)
    await page.waitForFunction(() => window.checkedAt, null, { polling: 100 })
    await pages.toSigning({ commercial: true, royalty: '5' })
    await pages.connect()
    await page.waitForFunction(() => !document.body.textContent.includes('Still reading'), null, {
      polling: 100,
    })
    const readMs = await page.evaluate('performance.now() - droppedAt')
    await pages.button('Register').click()
    await page.waitForFunction(
      () => document.getElementById('outcome')?.textContent.startsWith('All'),
      null,
      { polling: 250 },
    )
    const times = await page.evaluate(
      '({ ms: performance.now() - droppedAt, checkMs: checkedAt - droppedAt, longest })',
    )
    return { ...times, readMs, transactions: wallet.sent.length }
  }).finally(() => rm(folder, { recursive: true }))
}

export async function benchBatch(stage: Stage): Promise<Figure[]> {
  const [hundred, thousand] = [await register(stage, 100), await register(stage, 1000)]
  return [
    {
      name: '100 images of 200 kB, from the drop to registered',
      value: hundred.ms / 1000,
      unit: 's',
      atMost: 60,
    },
    { name: 'Transactions for 100, with the collection', value: hundred.transactions, atMost: 9 },
    {
      name: '1,000 rows, from the drop to a checked table',
      value: thousand.checkMs,
      unit: 'ms',
      atMost: 2000,
    },
    { name: '1,000 files, from the drop to all hashed', value: thousand.readMs / 1000, unit: 's' },
    { name: '1,000 works against 100', value: thousand.ms / hundred.ms, unit: 'times', atMost: 12 },
    { name: 'Longest task with 1,000 works', value: thousand.longest, unit: 'ms', atMost: 200 },
  ]
}
