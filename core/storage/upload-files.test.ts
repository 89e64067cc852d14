import { randomBytes } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { appendFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { CAR } from '@ucanto/transport'
import { Piece } from '@web3-storage/data-segment'
import { toHex } from 'viem'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { putWithFetch as put } from '#cli/client/put-with-fetch.ts'
import { startStore } from '#cli/sandbox/storage/test/connect.ts'
import { verifyStored } from './gateway/verify-stored.ts'
import { shardBytes } from './pack/pack.ts'
import { packFile } from './pack/pack-file.ts'
import { toShardBlob } from './pack/shard.ts'
import { createPause } from './pause.ts'
import { sharePuts } from './share-puts.ts'
import { deadUrl, never, problem, serve } from './test/serve.ts'
import { createTransport } from './test/transport.ts'
import { requestGrant, sendAhead, uploadFiles } from './upload-files.ts'

const address = `0x${'11'.repeat(20)}`

let store: Awaited<ReturnType<typeof startStore>>
let transport: Awaited<ReturnType<typeof createTransport>>
beforeAll(async () => {
  store = await startStore()
})
afterAll(() => store.close())
beforeEach(async () => {
  transport = await createTransport(store.storage)
  // The client logs every failed attempt.
  vi.spyOn(console, 'warn').mockImplementation(() => {})
})
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

const random = (size) => new Blob([randomBytes(size)])
const verify = ({ pack }) => verifyStored({ gateways: [store.gateway.url], pack })
const at = (url) => ({ kind: 'storacha', url, did: store.storage.did, local: true })

async function prepare(...blobs) {
  const files = await Promise.all(blobs.map(async (blob) => ({ blob, pack: await packFile(blob) })))
  const storage = at(store.storage.url)
  return { storage, grant: await requestGrant(transport, { storage, address, files }), files }
}

function watchProgress() {
  const reports = []
  return {
    onProgress: (progress) => reports.push(progress),
    expectSteady() {
      const sent = reports.map(({ sentBytes }) => sentBytes)
      expect(sent).toEqual(sent.toSorted((a, b) => a - b))
      expect([...new Set(reports.map(({ totalBytes }) => totalBytes))]).toEqual([sent.at(-1)])
      return sent.at(-1)
    },
  }
}

test('stores a work on one grant, at our service alone, with steady progress', async () => {
  const twice = random(300)
  const work = await prepare(random(shardBytes + 5), twice, twice, random(1))
  const fetch = vi.spyOn(globalThis, 'fetch')
  const { onProgress, expectSteady } = watchProgress()
  await uploadFiles(transport, { ...work, onProgress })

  expect([...new Set(fetch.mock.calls.map(([url]) => new URL(url).origin))]).toEqual([store.storage.url])
  expect(transport.callApi).toHaveBeenCalledTimes(1)
  // Two shards and an index, and one bundle and its index.
  expect(transport.put).toHaveBeenCalledTimes(5)
  expect(expectSteady()).toBe(transport.put.mock.calls.reduce((sum, [, { body }]) => sum + body.size, 0))
  await Promise.all(work.files.map(verify))
})

test('small files make the same bundle in any order, and one that has changed is noticed', async () => {
  const blobs = [random(10), random(512 * 1024), random(30)]
  const [first, second] = [await prepare(...blobs), await prepare(...blobs.toReversed())]
  expect(first.grant.bundles.map(({ members }) => members.length)).toEqual([3])
  expect(second.grant.bundles).toEqual(first.grant.bundles)

  first.files[0].blob = random(10)
  await expect(requestGrant(transport, { ...first, address })).rejects.toMatchObject(problem('file-changed'))
})

test('a pause aborts the running request, any number of times', async () => {
  const work = await prepare(random(600_000))
  const pause = createPause()
  const cutOff = []
  transport.put.mockImplementation((url, request) => {
    if (request.body.size < 600_000 || cutOff.length === 4) return put(url, request)
    request.onProgress(1000)
    pause.set(true)
    cutOff.push(request.signal.aborted)
    return new Promise(() => {})
  })
  const { onProgress, expectSteady } = watchProgress()
  const uploading = uploadFiles(transport, { ...work, pause, onProgress })

  for (const count of [1, 2, 3, 4]) {
    await vi.waitUntil(() => cutOff.length === count, { timeout: 30_000 })
    pause.set(false)
  }
  await uploading
  expect(cutOff).toEqual([true, true, true, true])
  expectSteady()
  await verify(work.files[0])
})

test('a paused upload sends nothing, and can be cancelled', async () => {
  const [pause, controller] = [createPause(), new AbortController()]
  pause.set(true)
  const waiting = vi.spyOn(pause, 'waitForResume')
  const uploading = uploadFiles(transport, {
    ...(await prepare(random(9))),
    pause,
    signal: controller.signal,
  })
  await vi.waitUntil(() => waiting.mock.calls.length === 2, { timeout: 30_000 })
  controller.abort('Enough')
  await expect(uploading).rejects.toBe('Enough')
  expect(transport.put).not.toHaveBeenCalled()
})

test('takes over a shard that a head start is still sending', async () => {
  const work = await prepare(random(600_000))
  const [{ blob, pack }] = work.files
  let release = () => {}
  transport.put.mockImplementationOnce(async (url, request) => {
    request.onProgress(400_000)
    await new Promise((resolve) => (release = resolve))
    return put(url, request)
  })
  const { putAhead, putOrJoin } = sharePuts(transport.put)
  const ahead = sendAhead({ ...transport, put: putAhead }, { ...work, address, blob, shard: pack.shards[0] })
  await vi.waitUntil(() => transport.put.mock.calls.length === 1, { timeout: 30_000 })

  let joined = {}
  const onProgress = (progress) => {
    if (progress.sentBytes < 400_000 || joined.sentBytes) return
    joined = progress
    release()
  }
  await Promise.all([ahead, uploadFiles({ ...transport, put: putOrJoin }, { ...work, onProgress })])
  expect(transport.put.mock.calls.map(([, { digest }]) => digest)).toEqual([
    pack.shards[0].digest,
    pack.index.digest,
  ])
  expect(joined.wireBytes).toBeLessThanOrEqual(pack.index.size)
  await verify(work.files[0])
})

test('offers each shard to Filecoin under the piece that the stock hasher gives, only if set to', async () => {
  const work = await prepare(random(1_100_000))
  const [{ blob, pack }] = work.files
  const fetch = vi.spyOn(globalThis, 'fetch')
  async function listOffers() {
    const posts = fetch.mock.calls.filter(([, request]) => request?.method === 'POST')
    const messages = await Promise.all(posts.map(([, request]) => CAR.request.decode(request)))
    const calls = messages.map(({ invocations }) => invocations[0].capabilities[0])
    return calls.filter(({ can }) => can === 'filecoin/offer').map(({ nb }) => nb)
  }

  await uploadFiles(transport, work)
  expect(await listOffers()).toEqual([])
  await uploadFiles(transport, { ...work, storage: { ...work.storage, filecoin: true } })
  const shard = new Uint8Array(await toShardBlob(blob, pack.shards[0]).arrayBuffer())
  expect(
    (await listOffers()).map(({ content, piece }) => [toHex(content.multihash.digest), `${piece}`]),
  ).toEqual([[pack.shards[0].digest, `${Piece.fromPayload(shard).link}`]])
})

test('after a failure, sends only the shards that did not arrive', async () => {
  const work = await prepare(random(shardBytes + 5))
  const { shards } = work.files[0].pack
  const isLast = (url) => url.includes(shards[1].digest.slice(2))
  const arrived = []
  transport.put.mockImplementation(async (url, request) => {
    if (!isLast(url)) return put(url, request).finally(() => arrived.push(url))
    await vi.waitUntil(() => arrived.length === 2, { timeout: 30_000 })
    return new Response(null, { status: 403 })
  })
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem('storage-refused'))
  await expect(verify(work.files[0])).rejects.toMatchObject(problem('stored-file-missing'))

  transport.put.mockReset()
  const { onProgress, expectSteady } = watchProgress()
  await uploadFiles(transport, { ...work, onProgress })
  expect(transport.put.mock.calls.map(([url]) => isLast(url))).toEqual([true])
  expectSteady()
  await verify(work.files[0])
})

test('retries a dropped connection, and progress never goes back', async () => {
  const work = await prepare(random(500_000))
  transport.put.mockImplementationOnce(async (_url, { body, onProgress }) => {
    onProgress(body.size - 1)
    throw new TypeError('Connection reset')
  })
  const { onProgress, expectSteady } = watchProgress()
  await uploadFiles(transport, { ...work, onProgress })
  expectSteady()
  await verify(work.files[0])
})

test('takes one fresh grant when the first expires during the upload', async () => {
  const work = await prepare(random(100))
  const sending = []
  transport.put.mockImplementation(async (url, request) => {
    if (sending.push(url) === 2) vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 600_000 })
    return put(url, request)
  })
  await uploadFiles(transport, work)
  expect(transport.callApi).toHaveBeenCalledTimes(2)
  await verify(work.files[0])
})

test('sends its delegation even when the clock of this device says that it has expired', async () => {
  const { storage, grant, files } = await prepare(random(100))
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 })
  const fetch = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response(null, { status: 403 }))
  await expect(uploadFiles(transport, { storage, grant, files })).rejects.toThrow()
  const { invocations } = await CAR.request.decode(fetch.mock.calls[0][1])
  expect(invocations[0].proofs).toHaveLength(1)
})

test('gives up when a fresh grant is refused too', async () => {
  const elsewhere = await startStore()
  await elsewhere.close()
  transport = await createTransport({ ...store.storage, key: elsewhere.storage.key })
  const work = await prepare(random(100))
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem('storage-refused'))
  expect(transport.callApi).toHaveBeenCalledTimes(2)
  expect(transport.put).not.toHaveBeenCalled()
})

test('says so when the service has no room for the space', async () => {
  const elsewhere = await startStore()
  await elsewhere.close()
  transport = await createTransport(elsewhere.storage)
  await expect(uploadFiles(transport, await prepare(random(100)))).rejects.toMatchObject(
    problem('storage-full'),
  )
})

// One small file takes ten requests: add, PUT, conclude and receipt for each of two blobs, then index and root.
test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
  'cancels at request %i, and asks for nothing more',
  async (stage) => {
    const work = await prepare(random(100))
    const controller = new AbortController()
    const realFetch = globalThis.fetch
    const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation((url, init) => {
      if (fetch.mock.calls.length < stage) return realFetch(url, init)
      controller.abort('Enough')
      return new Promise(() => {})
    })
    await expect(uploadFiles(transport, { ...work, signal: controller.signal })).rejects.toBe('Enough')
    expect(fetch.mock.calls.map(([, init]) => init.signal.aborted)).toEqual(Array(stage).fill(true))
  },
)

test('reports a service that is down', async () => {
  const work = { ...(await prepare(random(100))), storage: at(await deadUrl()) }
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem('storage-unreachable'))
})

test.each([
  [503, 'storage-unreachable', 6],
  [403, 'storage-refused', 2],
  [200, 'storage-refused', 2],
])('reports a page with status %i as %s, within %i requests', async (status, code, most) => {
  const service = vi.fn(() => new Response('<h1>Sorry</h1>', { status }))
  const work = { ...(await prepare(random(100))), storage: at(await serve(service)) }
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem(code))
  expect(service.mock.calls.length).toBeLessThanOrEqual(most)
})

test('times out on a service that never answers', async () => {
  const work = { ...(await prepare(random(100))), storage: at(await serve(never)) }
  await expect(uploadFiles({ ...transport, stallMs: 50 }, work)).rejects.toMatchObject(
    problem('upload-stalled'),
  )
})

test('notices other bytes of the same length, and spends no grant on them', async () => {
  const work = await prepare(random(100))
  work.files[0].blob = random(100)
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem('file-changed'))
  expect(transport.callApi).toHaveBeenCalledTimes(1)
})

test('notices a file that changed on disk', async () => {
  const path = join(store.dataDir, 'drawing')
  await writeFile(path, randomBytes(100))
  const work = await prepare(await openAsBlob(path))
  await appendFile(path, 'One more stroke')
  await expect(uploadFiles(transport, work)).rejects.toMatchObject(problem('file-changed'))
  await expect(packFile(work.files[0].blob)).rejects.toMatchObject(problem('file-changed'))
})
