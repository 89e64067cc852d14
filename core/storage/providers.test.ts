import { randomBytes } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { putWithFetch } from '#cli/client/put-with-fetch.ts'
import { refusal } from '#worker/test/visitor.ts'
import { getCapabilities } from './capabilities.ts'
import { shardBytes } from './pack/pack.ts'
import { packFile } from './pack/pack-file.ts'
import { toCar } from './s3/car.ts'
import { openWallet, quotaBytes, setUpProviders } from './test/providers.ts'
import { problem } from './test/serve.ts'

// Storacha's client logs every failed attempt.
vi.spyOn(console, 'warn').mockImplementation(() => {})

const providers = await setUpProviders()
const { pinata, s3 } = providers

const packed = async (blob) => ({ blob, pack: await packFile(blob) })
const newFile = (size = 100) => packed(new Blob([randomBytes(size)]))
const large = await newFile(shardBytes + 5)
const status = (code) => new Response(null, { status: code })
const count = ({ requests }, method, part = '') =>
  requests.filter((request) => request.method === method && request.url.includes(part)).length

describe.each(['storacha', 'pinata', 's3'])('%s', (kind) => {
  const provider = providers[kind]

  test('stores files with steady progress and not through the worker, then neither sends nor charges again', async () => {
    const wallet = await openWallet(provider)
    const small = await Promise.all([1, 2, 3, 4, 300_000].map((size) => newFile(size)))
    const files = [large, ...small, small[0]]
    const reports = []
    const cids = await wallet.store(files, { onProgress: (progress) => reports.push(progress) })

    expect(cids.map((cid, i) => cid === files[i].pack.cid)).toEqual(
      files.map(() => getCapabilities(wallet.storage).keepsCids),
    )
    const sent = reports.map(({ sentBytes }) => sentBytes)
    expect(sent).toEqual(sent.toSorted((a, b) => a - b))
    expect([...new Set(reports.map(({ totalBytes }) => totalBytes))]).toEqual([sent.at(-1)])
    expect([...new Set(wallet.put.mock.calls.map(([url]) => new URL(url).origin))]).toEqual([
      wallet.storage.url,
    ])
    expect(JSON.stringify(wallet.callApi.mock.calls).length).toBeLessThan(10_000)
    const used = await wallet.used()
    expect(used).toBe(sent.at(-1) + (kind === 'pinata' ? 6 * 1024 : 0))

    wallet.put.mockClear()
    expect(await wallet.upload(files)).toEqual(cids)
    expect(wallet.put).not.toHaveBeenCalled()
    expect(await wallet.used()).toBe(used)
  })

  test("one grant holds a batch group's 120 small files", async () => {
    const wallet = await openWallet(provider)
    const files = await Promise.all(Array.from({ length: 120 }, (_, i) => newFile(i < 4 ? 600_000 : 2000)))
    const cids = await wallet.store(files, { grant: await wallet.grant(files) })
    expect(new Set(cids).size).toBe(120)
  })

  test('retries a dropped connection, a 429 and a 503 on one grant', async () => {
    const wallet = await openWallet(provider)
    for (const fault of [
      () => Promise.reject(new TypeError()),
      async () => status(429),
      async () => status(503),
    ]) {
      const files = [await newFile()]
      const grant = await wallet.grant(files)
      const used = await wallet.used()
      wallet.put.mockImplementationOnce(fault)
      await wallet.store(files, { grant })
      expect(await wallet.used()).toBe(used)
    }
  })

  test('names a service that is down, refuses or stalls, and cancels at once', async () => {
    const wallet = await openWallet(provider)
    const upload = async (options) => wallet.upload([await newFile()], options)
    wallet.put.mockImplementation(async () => status(503))
    await expect(upload()).rejects.toMatchObject(problem('storage-unreachable'))
    wallet.put.mockImplementation(async () => status(401))
    await expect(upload()).rejects.toMatchObject(problem('storage-refused'))
    wallet.put.mockImplementation(() => new Promise(() => {}))
    await expect(upload({ stallMs: 50 })).rejects.toMatchObject(problem('upload-stalled'))

    const controller = new AbortController()
    wallet.put.mockReset().mockImplementation(() => new Promise(() => controller.abort('Enough')))
    await expect(upload({ signal: controller.signal })).rejects.toBe('Enough')
    expect(wallet.put.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true])
  })

  test('notices a file that changed on disk', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'colophon-providers-'))
    onTestFinished(() => rm(folder, { recursive: true }))
    const path = join(folder, 'drawing')
    await writeFile(path, randomBytes(100))
    const file = await packed(await openAsBlob(path))
    await appendFile(path, 'One more stroke')
    await expect((await openWallet(provider)).upload([file])).rejects.toMatchObject(problem('file-changed'))
  })

  test('keeps the file limit and the quota, and charges nothing for a refusal', async () => {
    const wallet = await openWallet(provider)
    const { pack } = await newFile()
    const claiming = (size) => [
      { blob: { size }, pack: { ...pack, size, shards: [{ ...pack.shards[0], size }] } },
    ]
    await expect(wallet.grant(claiming(3 * 2 ** 30))).rejects.toMatchObject(problem('file-too-large'))
    await expect(wallet.grant(claiming(quotaBytes + 1))).rejects.toMatchObject(problem('quota-exceeded'))
    expect(await wallet.used()).toBe(0)
    wallet.visitor.cookie = ''
    await expect(wallet.grant(claiming(1))).rejects.toMatchObject(problem('sign-in-required'))
  })

  test("allows the provider's origin, and leaks no secret", async () => {
    const wallet = await openWallet(provider)
    const { headers, body } = await wallet.visitor.call('GET', '/config')
    expect(body.storage.kind).toBe(kind)
    expect(/connect-src ([^;]*)/.exec(headers.get('Content-Security-Policy'))[1].split(' ')).toContain(
      body.storage.url,
    )
    const told = JSON.stringify([body, await wallet.grant([await newFile()])])
    for (const secret of [provider.secret, encodeURIComponent(provider.secret)])
      expect(told).not.toContain(secret)
  })
})

describe('pinata alone', () => {
  const isSigning = ({ url }) => url.endsWith('/sign')

  test('each URL is charged, capped and short-lived, and its refusal is final', async () => {
    const wallet = await openWallet(pinata)
    const file = await newFile()
    const [grant] = await Promise.all([wallet.grant([file]), wallet.grant([file])])
    expect(await wallet.used()).toBe(2 * 1124)

    const body = new FormData()
    body.set('file', new Blob([randomBytes(1125)]))
    expect((await fetch(grant.targets[file.pack.cid].url, { method: 'POST', body })).status).toBe(413)
    pinata.skewSeconds = 61
    await expect(wallet.upload([file], { grant })).rejects.toMatchObject(problem('storage-refused'))
    expect(wallet.put).toHaveBeenCalledTimes(1)
    expect(await wallet.used()).toBe(2 * 1124)
  })

  test.each([
    [401, 'provider-refused', 1],
    [403, 'provider-refused', 1],
    [429, 'rate-limited', 3],
    [500, 'provider-unreachable', 3],
  ])('a %i at signing is %s after %i tries, and costs nothing', async (code, expected, tries) => {
    const wallet = await openWallet(pinata)
    pinata.intercept = ({ headers }) => new Response(headers.get('Authorization'), { status: code })
    const error = await wallet.grant([await newFile()]).catch((error) => error)
    expect(error).toMatchObject(problem(expected))
    expect(JSON.stringify(error.cause)).not.toContain(pinata.secret)
    expect(count(pinata, 'POST', '/sign')).toBe(tries)
    expect(await wallet.used()).toBe(0)
  })

  async function breakOff() {
    const wallet = await openWallet(pinata)
    pinata.intercept = ({ headers }) => Number(headers.get('Upload-Offset')) > 0 && status(503)
    await expect(wallet.upload([large])).rejects.toMatchObject(problem('storage-unreachable'))
    pinata.intercept = undefined
    wallet.put.mockClear()
    return wallet
  }

  test('a large upload that was interrupted resumes, for free', async () => {
    const wallet = await breakOff()
    await wallet.store([large])
    expect(wallet.put.mock.calls.map(([, { method, body }]) => [method, body.size])).toEqual([['PATCH', 5]])
    expect(await wallet.used()).toBe(large.pack.size + 1024)
  })

  test('one that Pinata has dropped since starts again', async () => {
    const wallet = await breakOff()
    pinata.intercept = (request) => {
      pinata.intercept = undefined
      return request.method === 'HEAD' && status(404)
    }
    await wallet.store([large])
    expect(await wallet.used()).toBe(2 * (large.pack.size + 1024))
  })

  test('a false CID fails the read-back, and the next try sends the file again', async () => {
    const wallet = await openWallet(pinata)
    const [other] = await wallet.store([await newFile()])
    const files = [await newFile()]
    const answering = (cid) => (request) => !isSigning(request) && Response.json({ data: { cid } })
    pinata.intercept = answering('../admin')
    await expect(wallet.store(files)).rejects.toMatchObject(problem('storage-refused'))
    pinata.intercept = answering(other)
    await expect(wallet.store(files)).rejects.toMatchObject(problem('stored-file-differs'))
    pinata.intercept = undefined
    expect(await wallet.store(files)).not.toEqual([other])
  })

  test('a file is sent again only when the gateway has missed it twice', async () => {
    const wallet = await openWallet(pinata)
    const files = [await newFile()]
    await wallet.store(files)
    pinata.wipe()
    for (const _ of [1, 2])
      await expect(wallet.store(files)).rejects.toMatchObject(problem('stored-file-missing'))
    expect(wallet.put).toHaveBeenCalledTimes(1)
    await wallet.store(files)
    expect(wallet.put).toHaveBeenCalledTimes(2)
  })

  test('a sign-in that runs out during an upload does not cost a second one', async () => {
    const wallet = await openWallet(pinata)
    const files = [await newFile()]
    wallet.put.mockImplementationOnce((url, request) => {
      wallet.visitor.cookie = ''
      return putWithFetch(url, request)
    })
    await expect(wallet.store(files)).rejects.toMatchObject(problem('sign-in-required'))
    await wallet.visitor.signIn()
    await wallet.store(files)
    expect(wallet.put).toHaveBeenCalledTimes(1)
    expect(await wallet.used()).toBe(1124)
  })

  test("one wallet's report says nothing of another's file, and few URLs are signed at a time", async () => {
    const [first, second] = await Promise.all([openWallet(pinata), openWallet(pinata)])
    const file = await newFile()
    const { cid, sha256, size } = file.pack
    const cids = await first.store([file])
    await second.callApi('/api/copies', { body: { sha256, state: 'stored', cid } })
    expect([await first.store([file]), await second.store([file])]).toEqual([cids, cids])

    const body = {
      address: first.visitor.account.address,
      files: Array(5).fill({ root: cid, digest: sha256, size }),
    }
    expect(await first.visitor.call('POST', '/grants/urls', body)).toMatchObject(refusal(400, 'bad-request'))
  })
})

describe('s3 alone', () => {
  test("a URL takes exactly one archive, to be imported, under its wallet's name", async () => {
    const wallet = await openWallet(s3)
    const [file, other] = await Promise.all([newFile(), newFile()])
    const { targets } = await wallet.grant([file, other])
    const { putUrl, headers } = targets[file.pack.cid]
    const { 'x-amz-meta-import': _, ...withoutImport } = headers
    const put = async (body, headers, url = putUrl) =>
      (await fetch(url, { method: 'PUT', body, headers })).status

    expect(await put(toCar(other), headers)).toBe(400)
    expect(await put(toCar(other), targets[other.pack.cid].headers)).toBe(403)
    expect(await put(new Blob([toCar(file), '.']), headers)).toBe(403)
    expect(await put(toCar(file), withoutImport)).toBe(403)
    const owner = wallet.visitor.account.address.toLowerCase()
    expect(await put(toCar(file), headers, putUrl.replace(owner, `0x${'11'.repeat(20)}`))).toBe(403)
    expect(await put(toCar(file), headers)).toBe(200)
    expect([...s3.objects].filter(([key]) => key.startsWith(`${owner}/`)).map(([, cid]) => cid)).toEqual([
      file.pack.cid,
    ])
  })

  test('a store that does not import the archive is detected', async () => {
    s3.importsCars = false
    const wallet = await openWallet(s3)
    await expect(wallet.upload([await newFile()])).rejects.toMatchObject(problem('storage-not-imported'))
  })

  test('an expired URL is renewed once, for free', async () => {
    const wallet = await openWallet(s3)
    const files = [await newFile()]
    const grant = await wallet.grant(files)
    const used = await wallet.used()
    s3.skewSeconds = 901
    await expect(wallet.upload(files, { grant })).rejects.toMatchObject(problem('storage-refused'))
    expect(count(s3, 'PUT')).toBe(2)

    wallet.put.mockImplementationOnce((url, request) =>
      putWithFetch(url, request).finally(() => Object.assign(s3, { skewSeconds: 0 })),
    )
    await wallet.store(files, { grant })
    expect(await wallet.used()).toBe(used)
  })
})
