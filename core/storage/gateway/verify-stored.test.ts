import { randomBytes } from 'node:crypto'
import { rename } from 'node:fs/promises'
import { join } from 'node:path'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { startStore } from '#cli/sandbox/storage/test/connect.ts'
import { shardBytes } from '#core/storage/pack/pack.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { problem, serve } from '#core/storage/test/serve.ts'
import { createTransport } from '#core/storage/test/transport.ts'
import { requestGrant, uploadFiles } from '#core/storage/upload-files.ts'
import { verifyStored } from './verify-stored.ts'

const store = await startStore()
afterAll(() => store.close())
afterEach(() => vi.restoreAllMocks())

const bytes = randomBytes(2 * shardBytes + 3_000_000)
const blob = new Blob([bytes])
const pack = await packFile(blob)
const transport = await createTransport(store.storage)
const work = {
  storage: { kind: 'storacha', url: store.storage.url, did: store.storage.did },
  address: `0x${'11'.repeat(20)}`,
  files: [{ blob, pack }],
}
await uploadFiles(transport, { ...work, grant: await requestGrant(transport, work) })
const gateways = [store.gateway.url]

test('a large file is read back by small samples, with progress to the end', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch')
  const onProgress = vi.fn()
  await verifyStored({ gateways, pack, onProgress })
  const lengths = fetch.mock.settledResults.map(({ value }) => Number(value.headers.get('content-length')))
  expect(new Set(lengths)).toEqual(new Set([65_536]))
  expect(onProgress).toHaveBeenLastCalledWith({ doneBytes: blob.size, totalBytes: blob.size })
})

test.each([0, 1, 2])('the loss of shard %i is noticed', async (index) => {
  const path = join(store.dataDir, 'storage/blobs', pack.shards[index].digest.slice(2))
  await rename(path, `${path}.lost`)
  const failure = await verifyStored({ gateways, pack }).catch((error) => error)
  await rename(`${path}.lost`, path)
  expect(failure?.problem.code).toMatch(/^(stored-file-missing|gateway-unreachable)$/)
})

/** A gateway that holds `content` under every CID. */
const holding = (content, { ranges = true } = {}) =>
  serve(({ headers }) => {
    const [, start, end] = (ranges && /(\d+)-(\d*)/.exec(headers.get('range'))) || []
    const part = content.subarray(start, end ? Number(end) + 1 : undefined)
    return new Response(part, { status: start ? 206 : 200 })
  })

test.each([
  ['longer', Buffer.concat([bytes, Buffer.of(0)])],
  ['shorter', bytes.subarray(0, -1)],
  ['shifted', Buffer.concat([bytes.subarray(1), Buffer.of(0)])],
])('a copy that is %s differs', async (_, content) => {
  await expect(verifyStored({ gateways: [await holding(content)], pack })).rejects.toMatchObject(
    problem('stored-file-differs'),
  )
})

test('every byte is read from a gateway that ignores ranges, and under a CID that is not ours', async () => {
  const flawed = Buffer.from(bytes)
  flawed[0] ^= 1
  const theirs = { ...pack, cid: (await packFile(new Blob(['other']))).cid }
  const differs = problem('stored-file-differs')
  await verifyStored({ gateways: [await holding(bytes, { ranges: false })], pack })
  await expect(
    verifyStored({ gateways: [await holding(flawed, { ranges: false })], pack }),
  ).rejects.toMatchObject(differs)
  await expect(verifyStored({ gateways: [await holding(flawed)], pack: theirs })).rejects.toMatchObject(
    differs,
  )
})
