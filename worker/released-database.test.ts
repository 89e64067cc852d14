import { rm } from 'node:fs/promises'
import { expect, onTestFinished, test } from 'vitest'
import { account, readFixture, unpackData } from '../e2e/formats/archive.ts'
import { setUpSite } from './test/site.ts'
import { refusal, uploadClaim, visit } from './test/visitor.ts'

const site = await setUpSite()

test('a version 1 database keeps its session, quota, grants and hints through every migration', async () => {
  const { chainId, token, usedBytes, collections, uploads, hint } = await readFixture('v1', 'facts.json')
  const dataDir = await unpackData('v1')
  onTestFinished(() => rm(dataDir, { recursive: true }))
  const quota = { COLOPHON_WALLET_QUOTA: String(usedBytes + 100) }
  const worker = await site.start(quota, { dataDir, network: { id: chainId } })
  const db = await worker.database()
  const total = (sql) => db.prepare(`SELECT ${sql}`).raw()

  expect(await total('count(*), sum(charged_bytes) FROM grants')).toEqual([[2, usedBytes]])
  expect(await total('sum(bytes) FROM daily_usage')).toEqual([[usedBytes]])

  // A session lasts a week, and the fixture is older.
  await db.prepare('UPDATE sessions SET expires_at = unixepoch() + 3600').run()
  const cookie = `colophon-session-${new URL(worker.url).port}=${token}`
  const visitor = visit(worker, { account, chainId, cookie })
  const get = async (path) => (await visitor.call('GET', path)).body

  expect(await get('/session')).toMatchObject({ session: { address: account.address } })
  expect(await get(`/collections/${account.address}`)).toEqual({ collections })
  expect(await get(`/files/${account.address}/${hint.sha256}`)).toEqual({
    nftMetadataHashes: [hint.nftMetadataHash],
  })

  // What was paid for is not charged again, and still counts against the quota.
  expect((await visitor.grant(uploads)).status).toBe(200)
  expect(await visitor.used()).toBe(usedBytes)
  expect(await visitor.grant([uploadClaim(101)])).toMatchObject(
    refusal(403, 'quota-exceeded', { remainingBytes: 100 }),
  )
})
