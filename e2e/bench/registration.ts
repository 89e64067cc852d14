import { stat } from 'node:fs/promises'
import { files, Stepper } from '../support/stepper.ts'
import type { Figure } from './figures.ts'
import { type MeteredSite, withMeteredSite } from './metered-site.ts'
import type { Stage } from './stage.ts'

const copies = 5_000

/** A new wallet in a new browser, which is the dearest case: it signs in, makes a collection and has no cache. */
function register(stage: Stage, { url }: MeteredSite): Promise<void> {
  return stage.visit(async (page) => {
    const stepper = new Stepper(page)
    await page.goto(`${url}/register`)
    await stepper.pick(files.image)
    await stepper.next()
    await stepper.field('Title').fill('Harbour at dusk')
    await stepper.next()
    await stepper.answer({ commercial: true, royalty: '5' })
    await stepper.next()
    await stepper.button('Use a practice wallet').click()
    await stepper.button('Disconnect').waitFor()
    await stepper.button('Register').click()
    await page.waitForURL(/\/asset\//)
    await stepper.heading('Harbour at dusk').waitFor()
    await page.waitForLoadState('networkidle')
  })
}

/** The database grows by pages, so the rows that last are copied many times, each time for another wallet. */
async function weighRows(site: MeteredSite): Promise<number> {
  const db = await site.database()
  const size = async (): Promise<number> => (await db.prepare('SELECT 1').run()).meta.size_after
  const wallet = "'0x' || lower(hex(randomblob(20)))"
  const hash = "'0x' || lower(hex(randomblob(32)))"
  const lasting = {
    grants: `hex(randomblob(18)), ${wallet}, agent, roots, granted_bytes, charged_bytes, granted_at, expires_at`,
    charged_blobs: `${wallet}, digest, size`,
    wallet_usage: `${wallet}, bytes`,
    collections: `NULL, chain_id, ${wallet}, collection`,
    files: `NULL, chain_id, ${hash}, wallet, nft_metadata_hash`,
  }
  const before = await size()
  for (const [table, columns] of Object.entries(lasting))
    await db
      .prepare(
        `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${copies})
         INSERT INTO ${table} SELECT ${columns} FROM n, ${table}`,
      )
      .run()
  return ((await size()) - before) / copies
}

/** What docs/reference/performance.md multiplies by a million. */
export function benchRegistration(stage: Stage): Promise<Figure[]> {
  const { client, network } = stage.site
  return withMeteredSite(network, async (site) => {
    const first = (await client.getBlockNumber({ cacheTime: 0 })) + 1n
    await site.readMeter()
    await register(stage, site)
    const { requests, read, written } = await site.readMeter()

    let gas = 0n
    for (let blockNumber = await client.getBlockNumber({ cacheTime: 0 }); blockNumber >= first; blockNumber--)
      gas += (await client.getBlock({ blockNumber })).gasUsed
    const log = await (await site.database())
      .prepare('SELECT total(charged_bytes) AS bytes, total(json_array_length(roots)) AS files FROM grants')
      .first<{ bytes: number; files: number }>()

    return [
      { name: 'requests to the worker', value: requests },
      { name: 'rows read', value: read },
      { name: 'rows written', value: written },
      { name: 'growth of the database', value: await weighRows(site), unit: 'B' },
      { name: 'files stored', value: log.files },
      { name: 'stored beside the work', value: log.bytes - (await stat(files.image)).size, unit: 'B' },
      { name: 'gas', value: Number(gas) },
    ].map((figure) => ({ ...figure, name: `First registration, ${figure.name}` }))
  })
}
