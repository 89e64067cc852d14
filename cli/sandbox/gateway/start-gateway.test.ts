import { randomBytes } from 'node:crypto'
import { ShardedDAGIndex } from '@storacha/blob-index'
import { CID } from 'multiformats/cid'
import { sha256 } from 'multiformats/hashes/sha2'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startStore } from '../storage/test/connect.ts'

const MiB = 1024 * 1024
const large = Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(10 * MiB)])
const size = large.length

let store: Awaited<ReturnType<typeof startStore>>
let cid: string
beforeAll(async () => {
  store = await startStore()
  cid = await store.put(large, { shardSize: 4 * MiB })
})
afterAll(() => store.close())

const get = (path, init = {}) => fetch(`${store.gateway.url}/ipfs/${path}`, init)
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer())

test('serves a file of several shards, to be cached for ever and never run', async () => {
  const response = await get(cid)
  expect((await bytesOf(response)).equals(large)).toBe(true)
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'accept-ranges': 'bytes',
    'access-control-allow-origin': '*',
    'access-control-expose-headers': expect.stringContaining('Content-Range'),
    'cache-control': expect.stringContaining('immutable'),
    'content-length': String(size),
    'content-security-policy': 'sandbox',
    'content-type': 'application/pdf',
    etag: `"${cid}"`,
    'x-content-type-options': 'nosniff',
  })
})

test('answers HEAD and a known ETag without the file', async () => {
  const { headers } = await get(cid, { method: 'HEAD' })
  expect([headers.get('content-length'), headers.get('content-type')]).toEqual([`${size}`, 'application/pdf'])
  expect((await get(cid, { headers: { 'if-none-match': `"other", W/"${cid}"` } })).status).toBe(304)
})

test.each([
  ['0-0', 0, 1],
  [`0-${MiB - 1}`, 0, MiB],
  [`${MiB - 1}-${MiB}`, MiB - 1, MiB + 1],
  ['5-', 5, size],
  ['-100', size - 100, size],
  ['-99999999999', 0, size],
  [`${size - 1}-99999999999`, size - 1, size],
])('serves the range %s', async (range, start, end) => {
  const response = await get(cid, { headers: { range: `bytes=${range}` } })
  expect(response.status).toBe(206)
  expect(response.headers.get('content-range')).toBe(`bytes ${start}-${end - 1}/${size}`)
  expect(response.headers.get('content-type')).toBe('application/pdf')
  expect((await bytesOf(response)).equals(large.subarray(start, end))).toBe(true)
})

test.each([`${size}-`, '-0'])('cannot satisfy the range %s', async (range) => {
  const { status, headers } = await get(cid, { headers: { range: `bytes=${range}` } })
  expect([status, headers.get('content-range')]).toEqual([416, `bytes */${size}`])
})

test.each([
  { range: 'bytes=9-1' },
  { range: 'bytes=0-1,4-5' },
  { range: 'bytes=0-1', 'if-range': '"other"' },
])('ignores %o', async (headers) => expect((await get(cid, { method: 'HEAD', headers })).status).toBe(200))

test('serves an empty file, and paths within a folder', async () => {
  expect(await (await get(await store.put(''))).text()).toBe('')
  const files = [new File(['A tune'], 'songs/été 100%.txt'), new File(['<html></html>'], 'index.html')]
  const root = await store.client.uploadDirectory(files, { pieceHasher: null })
  expect(await (await get(`${root}/songs/${encodeURIComponent('été 100%.txt')}`)).text()).toBe('A tune')
  expect(await (await get(`${root}/`)).text()).toBe('<html></html>')
  expect((await get(`${root}/songs`)).status).toBe(404)
})

test('serves the block itself as format=raw', async () => {
  const response = await get(`${cid}?format=raw`)
  expect(response.headers.get('content-type')).toBe('application/vnd.ipld.raw')
  expect(String(CID.createV1(0x70, await sha256.digest(await bytesOf(response))))).toBe(cid)
})

test('keeps a file name inside its header', async () => {
  const filename = encodeURIComponent(`../é"\r\nSet-Cookie: a='b'.pdf`)
  const { headers } = await get(`${cid}?download=true&filename=${filename}`, { method: 'HEAD' })
  expect(headers.get('content-disposition')).toBe(
    `attachment; filename=".._____Set-Cookie: a='b'.pdf"; filename*=UTF-8''.._%C3%A9%22__Set-Cookie%3A%20a%3D%27b%27.pdf`,
  )
})

test('refuses what is malformed or absent, and lets nobody cache that', async () => {
  const absent = CID.createV1(0x55, await sha256.digest(randomBytes(1)))
  const paths = ['nonsense', `${cid}/%ff`, `${cid}?format=tar`, absent, `${absent}?format=raw`, `${cid}/page`]
  const responses = [
    ...(await Promise.all(paths.map((path) => get(path)))),
    await get(cid, { method: 'PUT' }),
  ]
  expect(responses.map(({ status }) => status)).toEqual([400, 400, 400, 404, 404, 404, 405])
  for (const { headers } of responses) {
    expect(headers.get('cache-control')).toBe('no-store')
    expect(headers.get('access-control-allow-origin')).toBe('*')
  }
})

test('is not misled by an index that points at other bytes', async () => {
  const { blob, index } = store.client.capability
  const root = CID.createV1(0x55, await sha256.digest(Buffer.from('Genuine')))
  async function addFalseIndex(text) {
    const wrong = ShardedDAGIndex.create(root)
    wrong.setSlice((await blob.add(new Blob([text]))).digest, root.multihash, [0, text.length])
    await index.add(CID.createV1(0x0202, (await blob.add(new Blob([(await wrong.archive()).ok]))).digest))
  }

  await addFalseIndex('Earlier')
  expect((await get(root)).status).toBe(404)
  await store.put('Genuine')
  await addFalseIndex('Later')
  expect(await (await get(root)).text()).toBe('Genuine')
})
