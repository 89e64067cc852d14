import { blobClaim, signedIn, uploadClaim, visit } from '#worker/test/visitor.ts'
import { type Figure, median } from './figures.ts'
import { type MeteredSite, withMeteredSite } from './metered-site.ts'
import type { Stage } from './stage.ts'

const wallets = 200
const logRows = 100_000
const rounds = 100

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

/** Each wallet signs in and races four requests, two of them for the same bytes, which it must pay for once. */
async function crowd(site: MeteredSite, chainId: number): Promise<Figure[]> {
  const began = performance.now()
  let dropped = 0
  const outcomes = await Promise.allSettled(
    Array.from({ length: wallets }, async (_, index) => {
      const visitor = visit(site, { chainId, connection: 'close' })
      const { call } = visitor
      // A workerd that is short of CPU drops waiting connections. That misses a target, but the accounts must hold.
      visitor.call = (...request) =>
        call(...request).catch(() => {
          dropped++
          return call(...request)
        })
      await visitor.signIn()
      const sizes = [1_000_000 + index, 30_000 + index, 900 + index]
      const uploads = sizes.map(uploadClaim)
      const answers = await Promise.all([...uploads, uploads[0]].map((upload) => visitor.grant([upload])))
      const errors = answers.filter(({ body }) => body.delegations?.length !== 1).length
      return { errors, owed: sum(sizes), used: await visitor.used() }
    }),
  )
  const seconds = (performance.now() - began) / 1000
  const faults = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? outcome.reason : []))
  for (const fault of new Set(faults.map((error) => `${error} ${error.cause ?? ''}`))) console.error(fault)
  const served = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []))
  const books = await (await site.database())
    .prepare(
      `SELECT count(*) AS grants, total(charged_bytes) AS log, (SELECT total(bytes) FROM wallet_usage) AS wallets,
       (SELECT total(bytes) FROM daily_usage) AS days, (SELECT total(size) FROM charged_blobs) AS blobs FROM grants`,
    )
    .first<Record<string, number>>()

  const owed = sum(served.map(({ owed }) => owed))
  const gaps = [
    ...served.map(({ owed, used }) => used - owed),
    ...[books.log, books.wallets, books.days, books.blobs].map((total) => total - owed),
  ]
  const errors = wallets - served.length + sum(served.map(({ errors }) => errors))
  const name = `${wallets} wallets at once`
  return [
    { name: `${name}, errors`, value: errors, atMost: 0 },
    { name: `${name}, dropped and sent again`, value: dropped, atMost: 0 },
    { name: `${name}, grants logged`, value: books.grants, atLeast: 4 * wallets, atMost: 4 * wallets },
    { name: `${name}, bytes misaccounted`, value: sum(gaps.map(Math.abs)), atMost: 0 },
    { name: `${name}, time`, value: seconds, unit: 's' },
  ]
}

/** A tenth of the rows are the measuring wallet's own, and the rest are of 9,000 others. */
async function fillLog(site: MeteredSite, wallet: string): Promise<void> {
  const db = await site.database()
  await db.batch([
    db
      .prepare(
        `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
         INSERT INTO grants (id, wallet, agent, roots, granted_bytes, charged_bytes, granted_at, expires_at)
         SELECT lower(hex(randomblob(18))), iif(i % 10, printf('0x%040x', i % 10000), ?2), 'did:key:z', ?3,
           1000, 1000, unixepoch(), unixepoch() + 900 FROM n`,
      )
      .bind(logRows, wallet.toLowerCase(), JSON.stringify([uploadClaim(2).root])),
    db.prepare(
      "INSERT INTO charged_blobs SELECT wallet, '0x' || lower(hex(randomblob(32))), 1000 FROM grants",
    ),
    db.prepare('INSERT INTO wallet_usage SELECT wallet, sum(charged_bytes) FROM grants GROUP BY wallet'),
  ])
}

/** The two sites take turns, so that whatever else the machine does falls on both. */
async function compare(empty: MeteredSite, full: MeteredSite, chainId: number): Promise<Figure[]> {
  const sides = await Promise.all(
    [empty, full].map(async (site) => ({ site, visitor: await signedIn(site, { chainId }), samples: [] })),
  )
  await fillLog(full, sides[1].visitor.account.address)
  const trims = [
    (await empty.database()).prepare('DELETE FROM grants WHERE rowid > 0'),
    (await full.database()).prepare(`DELETE FROM grants WHERE rowid > ${logRows}`),
  ]
  for (let round = 0; round < rounds; round++) {
    await Promise.all(trims.map((trim) => trim.run()))
    for (const { site, visitor, samples } of round % 2 ? sides : sides.toReversed()) {
      await site.readMeter()
      const began = performance.now()
      const { status } = await visitor.grant([{ ...uploadClaim(2), shards: [blobClaim(5000)] }])
      const ms = performance.now() - began
      if (status !== 200) throw new Error(`A grant was answered with ${status}.`)
      samples.push({ ms, ...(await site.readMeter()) })
    }
  }

  const [few, many] = sides.map(
    ({ samples }) =>
      (key: string) =>
        median(samples.map((each) => each[key])),
  )
  const name = `Grant with ${logRows.toLocaleString('en-US')} in the log`
  return [
    { name: 'Grant with an empty log, median time', value: few('ms'), unit: 'ms' },
    { name: `${name}, time against that`, value: many('ms') / few('ms'), unit: '×', atMost: 1.2 },
    ...['read', 'written'].flatMap((key) => [
      { name: `Grant with an empty log, rows ${key}`, value: few(key), atLeast: 1 },
      { name: `${name}, rows ${key}`, value: many(key), atMost: few(key) },
    ]),
  ]
}

export function benchWorker({ site: { network } }: Stage): Promise<Figure[]> {
  return withMeteredSite(network, async (empty) => {
    const growth = await withMeteredSite(network, (full) => compare(empty, full, network.id))
    return [...(await withMeteredSite(network, (site) => crowd(site, network.id))), ...growth]
  })
}
