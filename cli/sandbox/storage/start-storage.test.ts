import { fork } from 'node:child_process'
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtemp, readdir, rm } from 'node:fs/promises'
import { request } from 'node:http'
import { Server } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Provider, SpaceBlob } from '@storacha/capabilities'
import { Receipt } from '@storacha/upload-client'
import { ed25519 } from '@ucanto/principal'
import { CID } from 'multiformats/cid'
import { sha256 } from 'multiformats/hashes/sha2'
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { startGateway } from '../gateway/routes.ts'
import { startStorage } from './start-storage.ts'
import { connect, startStore } from './test/connect.ts'

let store: Awaited<ReturnType<typeof startStore>>
beforeAll(async () => {
  store = await startStore()
})
afterAll(() => store.close())
afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

const blobUrl = (bytes) => `${store.storage.url}/blob/${createHash('sha256').update(bytes).digest('hex')}`
const put = (url, body) => fetch(url, { method: 'PUT', body, duplex: 'half' })

async function invokeAdd(client, bytes, size = bytes.length) {
  const { agent } = client
  return SpaceBlob.add
    .invoke({
      issuer: agent.issuer,
      audience: agent.connection.id,
      with: agent.currentSpace(),
      nb: { blob: { digest: (await sha256.digest(bytes)).bytes, size } },
      proofs: agent.proofs(),
      nonce: crypto.randomUUID(),
    })
    .execute(agent.connection)
}

async function allocate(bytes, size = bytes.length, client = store.client) {
  const { fx } = await invokeAdd(client, bytes, size)
  const task = fx.fork.find(({ capabilities }) => capabilities[0].can === 'blob/allocate')
  const receipt = await Receipt.get(task.link(), { connection: client.agent.connection })
  return receipt.ok.out.ok.address?.url
}

test('serves the stock client with its defaults, and lists and removes for the operator', async () => {
  const { client, gateway } = store
  const root = await client.uploadFile(new Blob([randomBytes(5000)]))
  const { shards } = await client.capability.upload.get(root)
  const { results } = await client.capability.upload.list()
  expect(results.map((upload) => String(upload.root))).toContain(String(root))

  const first = await client.capability.blob.list({ size: 1 })
  const second = await client.capability.blob.list({ size: 1, cursor: first.cursor })
  expect(second.results[0].blob.digest).not.toEqual(first.results[0].blob.digest)

  expect((await fetch(`${gateway.url}/ipfs/${root}`)).status).toBe(200)
  await client.capability.blob.remove(shards[0].multihash)
  await client.capability.upload.remove(root)
  expect((await fetch(`${gateway.url}/ipfs/${root}`)).status).toBe(404)
  await expect(client.capability.upload.get(root, { nonce: 'again' })).rejects.toThrow()
})

test('still works a day after it started', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 })
  const cid = await store.put('A day later')
  expect(await (await fetch(`${store.gateway.url}/ipfs/${cid}`)).text()).toBe('A day later')
})

test.each([
  ['a shorter body', (bytes) => bytes.subarray(1), 'shorter'],
  ['a longer body', (bytes) => Buffer.concat([bytes, bytes]), 'longer'],
  ['a longer body of unstated length', (bytes) => new Blob([bytes, bytes]).stream(), 'longer'],
  ['other bytes', (bytes) => randomBytes(bytes.length), 'another digest'],
])('refuses %s, keeps nothing, and then takes the right one', async (_, spoil, reason) => {
  const bytes = randomBytes(50_000)
  const url = await allocate(bytes)
  const response = await put(url, spoil(bytes))
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(reason)])
  expect((await fetch(blobUrl(bytes))).status).toBe(404)
  expect(await readdir(join(store.dataDir, 'storage/tmp'))).toEqual([])

  expect((await put(url, bytes)).status).toBe(200)
  expect(Buffer.from(await (await fetch(blobUrl(bytes))).arrayBuffer())).toEqual(bytes)
})

test('does not book 50,000 bytes as 10, before or after they are stored', async () => {
  const bytes = randomBytes(50_000)
  expect((await put(await allocate(bytes, 10), bytes)).status).toBe(400)
  expect((await put(await allocate(bytes), bytes)).status).toBe(200)
  await invokeAdd(store.client, bytes, 9)
  await expect(store.client.capability.blob.get(await sha256.digest(bytes))).rejects.toThrow()
})

test('refuses a PUT with no allocation, another size or a lapsed allocation', async () => {
  const bytes = randomBytes(100)
  expect((await put(`${blobUrl(bytes)}?size=100`, bytes)).status).toBe(403)
  const url = await allocate(bytes, 10)
  expect((await put(`${blobUrl(bytes)}?size=100`, bytes)).status).toBe(403)
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_601_000 })
  expect((await put(url, bytes)).status).toBe(403)
})

test('gives a stranger no space and no sight of ours', async () => {
  await store.put('Ours')
  const stranger = await connect(store.storage)
  const space = await ed25519.generate()
  const { connection } = stranger.agent
  const from = { issuer: space, audience: connection.id, with: space.did() }
  const nb = { provider: store.storage.did, consumer: space.did() }
  const blob = { digest: (await sha256.digest(randomBytes(1))).bytes, size: 1 }

  const [provision, add, list] = await connection.execute(
    Provider.add.invoke({ ...from, with: 'did:mailto:example.com:stranger', nb }),
    SpaceBlob.add.invoke({ ...from, nb: { blob } }),
    SpaceBlob.list.invoke({ ...from, nb: {} }),
  )
  expect(provision.out.error.name).toBe('HandlerNotFound')
  expect(add.out.error.name).toBe('InsufficientStorage')
  expect(list.out.ok.results).toEqual([])
})

test('answers browsers, and bad requests', async () => {
  const { url } = store.storage
  const { headers } = await fetch(blobUrl('x'), {
    method: 'OPTIONS',
    headers: { origin: 'http://127.0.0.1:1', 'access-control-request-method': 'PUT' },
  })
  expect(headers.get('access-control-allow-origin')).toBe('*')
  expect(headers.get('access-control-allow-methods')).toContain('PUT')

  const unknown = CID.createV1(0x71, await sha256.digest(randomBytes(1)))
  expect((await fetch(`${url}/receipt/${unknown}`)).status).toBe(404)
  expect((await fetch(`${url}/receipt/nonsense`)).status).toBe(400)
  expect((await fetch(url, { method: 'POST', body: 'nonsense' })).status).toBe(400)
})

test('opens one port, on loopback, and rejects when it is taken', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen')
  const port = Number(new URL(store.storage.url).port)
  await expect(startStorage({ port, dataDir: store.dataDir })).rejects.toMatchObject({ code: 'EADDRINUSE' })
  expect(listen.mock.calls).toEqual([[port, '127.0.0.1']])
})

test('keeps its keys and files, and no half of a blob, when it is killed', async () => {
  const dataDir = await mkdtemp(join(tmpdir(), 'colophon-killed-'))
  const child = fork(new URL('./test/serve.ts', import.meta.url), [dataDir], {
    execArgv: ['--import', 'tsx'],
  })
  onTestFinished(() => rm(dataDir, { recursive: true }))
  onTestFinished(() => void child.kill('SIGKILL'))
  const [before] = await once(child, 'message')
  const client = await connect(before)
  const root = await client.uploadFile(new Blob(['Kept']), { pieceHasher: null })

  const half = randomBytes(200_000)
  request(await allocate(half, half.length, client), { method: 'PUT' })
    .on('error', () => {})
    .write(half.subarray(0, 100_000))
  const scratch = () => readdir(join(dataDir, 'storage/tmp'))
  await expect.poll(scratch, { timeout: 10_000 }).toHaveLength(1)
  child.kill('SIGKILL')
  await once(child, 'exit')

  const after = await startStorage({ port: 0, dataDir })
  const gateway = await startGateway({ port: 0, dataDir })
  onTestFinished(() => Promise.all([after.close(), gateway.close()]).then(() => {}))
  expect(after).toMatchObject({ did: before.did, key: before.key, proof: before.proof })
  expect(await scratch()).toEqual([])
  expect(await (await fetch(`${gateway.url}/ipfs/${root}`)).text()).toBe('Kept')

  const again = await connect(after)
  expect((await again.capability.upload.get(root)).shards).toHaveLength(1)
  expect((await again.capability.blob.list()).size).toBe(2)
  expect((await put(await allocate(half, half.length, again), half)).status).toBe(200)
})
