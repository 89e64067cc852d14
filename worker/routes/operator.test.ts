import { createHmac } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Miniflare } from 'miniflare'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { describeFailure } from '#cli/base/exit-after.ts'
import { operator as command } from '#cli/commands/operator.ts'
import { listen } from '#cli/process/listen.ts'
import { migrate } from '#cli/sandbox/site/migrate.ts'
import wrangler from '../../wrangler.json' with { type: 'json' }
import { newSecret, operate } from '../test/operator.ts'
import { setUpSite } from '../test/site.ts'
import { newAccount, refusal, signedIn, uploadClaim, visit } from '../test/visitor.ts'

const site = await setUpSite()
const token = newSecret()
const listedInSettings = newAccount()
const start = (env, options) => site.start({ COLOPHON_OPERATOR_TOKEN: token, ...env }, options)

const secret = newSecret()
const deliveries = []
const respond = vi.fn(() => new Response(null, { status: 204 }))
const receiver = await listen(0, () => ({
  async fetch(request) {
    deliveries.push({ body: await request.text(), signature: request.headers.get('Colophon-Signature') })
    return respond()
  },
}))
const worker = await site.launch({
  COLOPHON_OPERATOR_TOKEN: token,
  COLOPHON_BLOCKLIST: listedInSettings.address,
  COLOPHON_WEBHOOK_URL: receiver.url,
  COLOPHON_WEBHOOK_SECRET: secret,
})
afterAll(() => Promise.all([worker.close(), receiver.close()]))
const call = operate(worker, token)

/** Runs `colophon operator …` in this process. */
async function colophon(args, given = token) {
  vi.stubEnv('COLOPHON_OPERATOR_TOKEN', given)
  let report = ''
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    report += text
    done()
    return true
  })
  return command
    .parseAsync(args, { from: 'user' })
    .then(() => ({ report, exitCode: 0 }), describeFailure)
    .finally(() => write.mockRestore())
}

test('every route needs the token, and without a token there are none', async () => {
  const { address } = newAccount()
  const routes = [
    ...['usage', 'wallets', 'grants', 'blocked', 'hidden'].map((name) => ['GET', `/${name}`]),
    ...['PUT', 'DELETE'].flatMap((verb) =>
      ['blocked', 'hidden'].map((list) => [verb, `/${list}/${address}`]),
    ),
  ]
  for (const route of routes) {
    for (const header of ['', token, `Bearer ${token.slice(0, -1)}`, `Bearer ${token}0`])
      expect(await operate(worker, token, header)(...route)).toMatchObject(refusal(401, 'sign-in-required'))
    expect(await operate(site.worker, '')(...route)).toMatchObject(refusal(404, 'not-found'))
    expect((await call(...route)).status).toBe(200)
  }
})

test('usage is exact, and pages miss and repeat nothing', async () => {
  const { url } = await start({ COLOPHON_DAILY_BUDGET: '1MiB' })
  const spent = []
  for (const size of [300, 2048, 300, 300, 100]) {
    const visitor = await signedIn({ url })
    await visitor.grant([uploadClaim(size)])
    spent.push({ wallet: visitor.account.address, size })
  }
  const json = async (...args) => JSON.parse((await colophon([...args, url, '--json'])).report)
  async function readAll(list, ...after) {
    const { items, next } = await json(list, '--limit', '2', ...after)
    return next ? [...items, ...(await readAll(list, '--after', next))] : items
  }

  const largestFirst = spent.toSorted(
    (a, b) => b.size - a.size || Number(BigInt(a.wallet) - BigInt(b.wallet)),
  )
  expect(await readAll('wallets')).toEqual(
    largestFirst.map(({ wallet, size }) => ({ wallet, usedBytes: size, isBlocked: false })),
  )
  expect(await readAll('grants')).toMatchObject(
    spent.toReversed().map(({ wallet, size }) => ({ wallet, chargedBytes: size })),
  )
  expect((await json('grants', '--wallet', spent[1].wallet)).items).toMatchObject([{ chargedBytes: 2048 }])
  expect(await json('usage')).toMatchObject({
    today: { usedBytes: 3048, budgetBytes: 2 ** 20 },
    total: { wallets: 5, usedBytes: 3048 },
  })

  const { report } = await colophon(['usage', url, '--limit', '1'])
  expect(report).toContain('3 KiB of 1 MiB')
  expect(report).toContain(
    `${spent[1].wallet}  2 KiB\nMore: colophon operator wallets ${url} --after 2048-0x`,
  )
})

test('a block ends a live session at once, and an unblock restores it', async () => {
  const [visitor, other] = [await signedIn(worker), await signedIn(worker)]
  const { address } = visitor.account
  const blocked = refusal(403, 'wallet-blocked')
  await visitor.grant([uploadClaim(10)])

  expect((await colophon(['block', worker.url, address.toLowerCase()])).report).toContain('is blocked')
  expect((await colophon(['block', worker.url, address])).report).toContain('already blocked')
  expect(await visitor.grant([uploadClaim(10)])).toMatchObject(blocked)
  expect(await visit(worker, visitor).signIn()).toMatchObject(blocked)
  expect((await other.grant([uploadClaim(10)])).status).toBe(200)
  expect((await colophon(['blocked', worker.url])).report).toContain(address)
  expect((await colophon(['wallets', worker.url])).report).toContain(`${address}  10 bytes  blocked`)

  await colophon(['unblock', worker.url, `${worker.url}/portfolio/1315/${address}`])
  expect((await visitor.grant([uploadClaim(10)])).status).toBe(200)
  expect(await visit(worker, { account: listedInSettings }).signIn()).toMatchObject(blocked)
})

test('the config lists hidden assets, up to a limit, and is served without the database', async () => {
  const worker = await start()
  const db = await worker.database()
  const { address } = newAccount()
  const config = async () => (await visit(worker).call('GET', '/config')).body

  expect(await config()).not.toHaveProperty('hidden')
  await db.prepare('INSERT INTO hidden_assets VALUES (1, ?, 0)').bind(newAccount().address).run()
  await colophon(['hide', worker.url, `${worker.url}/asset/1315/${address}`])
  expect((await config()).hidden).toEqual([address])
  expect((await colophon(['hidden', worker.url])).report).toContain(address)
  await colophon(['unhide', worker.url, address])
  expect(await config()).not.toHaveProperty('hidden')

  await colophon(['hide', worker.url, address])
  await config()
  await db
    .prepare(
      `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1999)
       INSERT INTO hidden_assets SELECT 1315, printf('0x%040d', i), 0 FROM n`,
    )
    .run()
  expect(await colophon(['hide', worker.url, newAccount().address])).toEqual({
    report: 'At most 2000 assets can be hidden.',
    exitCode: 1,
  })
  // This has the next config read the database, which fails.
  expect((await colophon(['hide', worker.url, address])).report).toContain('already hidden')
  await db.prepare('DROP TABLE hidden_assets').run()
  expect(await config()).toMatchObject({ network: { id: 1315 }, hidden: [address] })
})

test('a command says whose fault it is', async () => {
  const { address } = listedInSettings
  for (const [args, given, exitCode, words] of [
    [['usage', worker.url], '', 1, 'COLOPHON_OPERATOR_TOKEN is missing'],
    [['usage', worker.url], 'hunter2', 1, 'COLOPHON_OPERATOR_TOKEN is too weak'],
    [['usage', worker.url], newSecret(), 1, 'is not the token'],
    [['usage', site.worker.url], token, 1, 'is off'],
    [['usage', 'colophon'], token, 1, "Give the site's URL"],
    [['usage', site.rpc.url], token, 2, 'answered 502'],
    [['wallets', worker.url, '--limit', '0'], token, 1, 'limit: must be a whole number'],
    [['grants', worker.url, '--after', 'x'], token, 1, 'after: must be'],
    [['hide', worker.url, `${worker.url}/portfolio/1315/${address}`], token, 1, "Give an asset's id"],
    [['unblock', worker.url, address], token, 1, 'COLOPHON_BLOCKLIST'],
  ])
    expect(await colophon(args, given)).toEqual({ exitCode, report: expect.stringContaining(words) })
})

describe('the webhook', () => {
  const deliveredTo = ({ account }, count) =>
    vi.waitUntil(() => {
      const own = deliveries.filter(({ body }) => body.includes(account.address))
      return own.length === count && own
    }, 20_000)

  test('gets each grant and no refusal, signed and with no delegation', async () => {
    const visitor = await signedIn(worker)
    const upload = uploadClaim(700)
    expect((await visitor.grant([uploadClaim(2 ** 32)])).status).toBe(413)
    const { expiresAt } = (await visitor.grant([upload])).body
    const [{ body, signature }] = await deliveredTo(visitor, 1)

    const [, time, digest] = /^t=(\d+),v1=(\w+)$/.exec(signature)
    expect(digest).toBe(createHmac('sha256', secret).update(`${time}.${body}`).digest('hex'))
    expect(Math.abs(time - Date.now() / 1000)).toBeLessThan(300)
    expect(JSON.parse(body)).toEqual({
      type: 'grant',
      site: worker.url,
      chainId: 1315,
      grant: {
        id: (await call('GET', '/grants')).body.items[0].id,
        wallet: visitor.account.address,
        roots: [upload.root],
        grantedBytes: 700,
        chargedBytes: 700,
        grantedAt: new Date(Date.parse(expiresAt) - 900_000).toISOString(),
        expiresAt,
      },
    })
  })

  test('holds up no grant, and is tried again after a failure', async () => {
    const visitor = await signedIn(worker)
    let fail = () => {}
    const held = new Promise((resolve) => {
      fail = () => resolve(new Response(null, { status: 503 }))
    })
    respond.mockReturnValueOnce(held)

    expect((await visitor.grant([uploadClaim(10)])).status).toBe(200)
    await deliveredTo(visitor, 1)
    fail()
    const [first, second] = await deliveredTo(visitor, 2)
    expect(second.body).toBe(first.body)
  })
})

test('the cron trigger sweeps a site that nobody visits', async () => {
  const miniflare = new Miniflare({
    host: '127.0.0.1',
    cf: false,
    modules: true,
    script: await readFile(join(site.folder, 'worker/index.js'), 'utf8'),
    compatibilityDate: wrangler.compatibility_date,
    compatibilityFlags: wrangler.compatibility_flags,
    d1Databases: ['DB'],
    unsafeTriggerHandlers: true,
  })
  onTestFinished(() => miniflare.dispose())
  const db = await miniflare.getD1Database('DB')
  await migrate(db, 'worker/migrations')
  const tables = { nonces: '', sessions: "'0x', 1,", request_counts: '1,' }
  for (const [table, rest] of Object.entries(tables))
    await db
      .prepare(`INSERT INTO ${table} VALUES ('old', ${rest} unixepoch() - 1), ('live', ${rest} 4e9)`)
      .run()

  expect(wrangler.triggers.crons).toHaveLength(1)
  expect((await fetch(new URL('/cdn-cgi/handler/scheduled', await miniflare.ready))).status).toBe(200)
  for (const table of Object.keys(tables))
    expect(await db.prepare(`SELECT expires_at FROM ${table}`).raw(), table).toEqual([[4e9]])
})
