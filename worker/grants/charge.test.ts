import { expect, test } from 'vitest'
import { setUpSite } from '../test/site.ts'
import { anyAgent, blobClaim, refusal, signedIn, uploadClaim } from '../test/visitor.ts'

const site = await setUpSite()

async function rows(worker, sql) {
  return (await (await worker.database()).prepare(sql).all()).results
}

const countOk = (answers) => answers.filter(({ status }) => status === 200).length

test('a blob is charged when it is granted, once, however it is spelled or repeated', async () => {
  const visitor = await signedIn(site.worker)
  const upload = uploadClaim(1000)
  const [shard] = upload.shards
  const upper = { ...shard, digest: `0x${shard.digest.slice(2).toUpperCase()}` }

  expect(await visitor.used()).toBe(0)
  expect((await visitor.grant([upload, upload])).body.delegations).toHaveLength(2)
  expect(await visitor.used()).toBe(1000)
  expect((await visitor.grant([{ ...upload, shards: [upper, shard, blobClaim(7)] }])).status).toBe(200)
  expect((await visitor.call('GET', '/quota')).body).toEqual({ usedBytes: 1007, quotaBytes: 5 * 2 ** 30 })
})

test('the same digest at another size, or from another wallet, is charged in full', async () => {
  const [visitor, other] = [await signedIn(site.worker), await signedIn(site.worker)]
  const upload = uploadClaim(11)

  await visitor.grant([upload])
  await visitor.grant([{ ...upload, shards: [{ ...upload.shards[0], size: 50_000 }] }])
  await other.grant([upload])
  expect([await visitor.used(), await other.used()]).toEqual([50_011, 11])
})

test('a grant is all or nothing, fills the quota exactly, and is free to repeat when full', async () => {
  const worker = await site.start({ COLOPHON_WALLET_QUOTA: '1000' })
  const visitor = await signedIn(worker)
  const [first, second] = [uploadClaim(600), uploadClaim(400)]
  await visitor.grant([first])

  expect(await visitor.grant([first, second, uploadClaim(2)])).toMatchObject(
    refusal(403, 'quota-exceeded', { neededBytes: 402, remainingBytes: 400 }),
  )
  expect(await visitor.used()).toBe(600)
  expect((await visitor.grant([second])).status).toBe(200)
  expect((await visitor.grant([first, second])).status).toBe(200)
  expect(await visitor.used()).toBe(1000)

  const entry = { wallet: visitor.account.address.toLowerCase(), agent: anyAgent }
  expect(await rows(worker, 'SELECT * FROM grants ORDER BY rowid')).toMatchObject([
    { ...entry, roots: `["${first.root}"]`, granted_bytes: 600, charged_bytes: 600 },
    { ...entry, granted_bytes: 400, charged_bytes: 400 },
    { ...entry, granted_bytes: 1000, charged_bytes: 0 },
  ])
})

test('50 parallel requests cannot overdraw a quota', async () => {
  const visitor = await signedIn(await site.start({ COLOPHON_WALLET_QUOTA: '1050' }))
  const answers = await Promise.all(Array.from({ length: 50 }, () => visitor.grant([uploadClaim(100)])))

  expect(countOk(answers)).toBe(10)
  expect(answers.filter(({ body }) => body.error?.code === 'quota-exceeded')).toHaveLength(40)
  expect(await visitor.used()).toBe(1000)
})

test('50 parallel requests for one upload pay once', async () => {
  const visitor = await signedIn(site.worker)
  const upload = uploadClaim(100)

  expect(countOk(await Promise.all(Array.from({ length: 50 }, () => visitor.grant([upload]))))).toBe(50)
  expect(await visitor.used()).toBe(100)
})

test("50 wallets in parallel cannot overdraw the day's budget, which the next day renews", async () => {
  const worker = await site.start({ COLOPHON_DAILY_BUDGET: '1000' })
  const visitors = await Promise.all(Array.from({ length: 50 }, () => signedIn(worker)))
  const answers = await Promise.all(visitors.map((visitor) => visitor.grant([uploadClaim(100)])))

  expect(countOk(answers)).toBe(10)
  expect(await rows(worker, 'SELECT sum(bytes) AS bytes FROM wallet_usage')).toEqual([{ bytes: 1000 }])
  const refused = answers.filter(({ body }) => body.error?.code === 'budget-exhausted')
  expect(refused).toHaveLength(40)
  const [{ status, headers, body }] = refused
  expect([status, headers.get('Retry-After')]).toEqual([429, String(body.error.retryAfterSeconds)])
  const renewal = Date.now() + body.error.retryAfterSeconds * 1000
  expect(Math.abs(renewal - new Date().setUTCHours(24, 0, 0, 0))).toBeLessThan(60_000)

  await rows(worker, "UPDATE daily_usage SET day = date(day, '-1 day')")
  expect((await visitors[0].grant([uploadClaim(1000)])).status).toBe(200)
})

test('usage survives a restart, and a lowered quota leaves nothing, not less', async () => {
  const worker = await site.start()
  const visitor = await signedIn(worker)
  await visitor.grant([uploadClaim(500)])
  await worker.close()

  const again = await signedIn(await site.start({ COLOPHON_WALLET_QUOTA: '100' }, worker), {
    account: visitor.account,
  })
  expect(await again.used()).toBe(500)
  expect(await again.grant([uploadClaim(2)])).toMatchObject(
    refusal(403, 'quota-exceeded', { remainingBytes: 0 }),
  )
})
