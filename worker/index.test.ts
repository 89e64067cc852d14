import { once } from 'node:events'
import { Agent, request as httpRequest } from 'node:http'
import { describe, expect, test } from 'vitest'
import { page, setUpSite } from './test/site.ts'
import { refusal, signedIn, uploadClaim, visit } from './test/visitor.ts'

const site = await setUpSite()
const get = (path, init) => fetch(site.worker.url + path, init)

test('the config holds what is public and nothing else', async () => {
  const { body, headers } = await visit(site.worker).call('GET', '/config')
  expect(body).toEqual({
    network: site.network,
    gateways: ['https://gateway.example'],
    storage: { kind: 'storacha', url: site.storage.url, did: site.storage.did, local: true },
    limits: {
      fileBytes: 2 * 2 ** 30,
      walletQuotaBytes: 5 * 2 ** 30,
      titleLength: 200,
      descriptionLength: 5000,
      metadataBytes: 256 * 1024,
    },
  })
  expect(headers.get('Cache-Control')).toBe('no-store')
})

test('a bad setting names itself, and keeps its value to itself', async () => {
  const answer = await visit(await site.start({ COLOPHON_STORAGE_KEY: 'hunter2' })).call('GET', '/config')
  const message = 'COLOPHON_STORAGE_KEY must be a key, as `storacha key create` prints it.'
  expect(answer).toMatchObject(refusal(500, 'internal', { message }))
})

describe('pages', () => {
  test.each(['/', '/index.html', '/register', '/asset/1315/not.an.address', '/%zz'])(
    '%s is the app',
    async (path) => {
      const response = await get(path)
      const text = await response.text()
      expect([response.status, text.slice(0, page.length)]).toEqual([200, page])
      expect(text).toContain(`<meta property="og:image" content="${site.worker.url}/card.png" />`)
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': expect.stringContaining('text/html'),
        'cache-control': 'no-cache',
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'referrer-policy': 'same-origin',
        'cross-origin-embedder-policy': 'credentialless',
      })
    },
  )

  test("a page, its revalidation and a Web Worker's script all carry the policy", async () => {
    const first = await get('/register')
    const again = await get('/register', { headers: { 'If-None-Match': first.headers.get('ETag') } })
    const script = await get('/assets/upload.js')
    expect(again.status).toBe(304)
    expect(script.headers.get('Cache-Control')).toContain('immutable')

    for (const [{ headers }, wasm = '', data = ''] of [
      [first],
      [again],
      [script, " 'wasm-unsafe-eval'", ' data:'],
    ])
      expect(headers.get('Content-Security-Policy').split('; ')).toEqual([
        "default-src 'none'",
        `script-src 'self'${wasm}`,
        "style-src 'self'",
        "font-src 'self'",
        "worker-src 'self'",
        `connect-src 'self' https: http://localhost:* http://127.0.0.1:* ${site.rpc.url} ${site.storage.url}${data}`,
        "img-src 'self' blob: data: https:",
        "media-src 'self' blob: data: https:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        `frame-src ${site.worker.url}/web/components/lineage/frame/index.html`,
      ])
  })

  test('a refusal leaves the connection open for the next request', async () => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 })
    const sockets = new Set()
    for (let i = 0; i < 20; i++) {
      const headers = { origin: site.worker.url, 'content-length': 2 }
      const request = httpRequest(`${site.worker.url}/api/grants`, { method: 'POST', agent, headers })
      request.write('{', () => setImmediate(() => request.end('}')))
      const [response] = await once(request, 'response')
      sockets.add(response.socket)
      await response.toArray()
      expect(response.statusCode).toBe(401)
    }
    agent.destroy()
    expect(sockets.size).toBe(1)
  })

  test('pictures may come from the loopback gateways in the cookie, which can add nothing else', async () => {
    const own = `${site.rpc.url} http://other.example * ${site.storage.url};script-src`
    const { headers } = await get('/', {
      headers: { Cookie: `colophon-gateways=${encodeURIComponent(own)}` },
    })
    expect(headers.get('Content-Security-Policy').split('; ')).toContain(
      `img-src 'self' blob: data: https: ${site.rpc.url}`,
    )
  })

  test.each([
    ['GET', '/assets/gone.js'],
    ['GET', '/api/nothing'],
    ['GET', '/api/grants'],
    ['POST', '/register'],
  ])('%s %s is not found', async (method, path) => {
    const response = await get(path, { method })
    expect({ status: response.status, body: await response.json() }).toMatchObject(refusal(404, 'not-found'))
    expect(response.headers.get('Cache-Control')).toBe('no-store')
  })
})

test.each([
  { Origin: 'https://other.example' },
  { Origin: 'http://127.0.0.1:1' },
  { Origin: 'null' },
  { 'Sec-Fetch-Site': 'same-site' },
  { 'Sec-Fetch-Site': 'cross-site' },
])('a request with %o is refused, cookie or not', async (headers) => {
  const visitor = await signedIn(site.worker)
  for (const [method, path] of [
    ['POST', '/nonce'],
    ['POST', '/grants'],
    ['DELETE', '/session'],
    ['GET', '/quota'],
  ])
    expect(await visitor.call(method, path, undefined, headers)).toMatchObject(refusal(403, 'foreign-origin'))
  expect(await visitor.used()).toBe(0)
})

test('a body may hold 256 KiB, whether or not it declares its length', async () => {
  const visitor = visit(site.worker)
  const limit = 256 * 1024
  expect(await visitor.call('POST', '/session', '{}'.padEnd(limit))).toMatchObject(
    refusal(400, 'bad-request'),
  )
  expect(await visitor.call('POST', '/session', '{}'.padEnd(limit + 1))).toMatchObject(
    refusal(413, 'body-too-large'),
  )

  const body = new Blob(['{}'.padEnd(limit + 1)]).stream()
  expect((await get('/api/session', { method: 'POST', body, duplex: 'half' })).status).toBe(413)
})

describe('the rate limit', () => {
  const limited = refusal(429, 'rate-limited')

  test('holds for one address with no session, spares the rest, and lifts', async () => {
    const worker = await site.start({ COLOPHON_RATE_LIMIT: '5' })
    const visitor = visit(worker, { ip: '192.0.2.1' })
    const answers = await Promise.all(Array.from({ length: 20 }, () => visitor.call('POST', '/nonce')))
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(5)

    const answer = await visitor.call('GET', `/collections/${visitor.account.address}`)
    expect(answer).toMatchObject(limited)
    expect(answer.body.error.retryAfterSeconds).toSatisfy((seconds) => seconds >= 1 && seconds <= 60)
    expect((await visitor.call('GET', '/config')).status).toBe(200)
    expect((await visit(worker, { ip: '192.0.2.2' }).call('GET', '/session')).status).toBe(200)

    await (await worker.database()).prepare('UPDATE request_counts SET expires_at = expires_at - 60').run()
    expect((await visitor.call('GET', '/session')).status).toBe(200)
  })

  test('holds across an IPv6 /64, and for a wallet across addresses', async () => {
    const worker = await site.start({ COLOPHON_RATE_LIMIT: '2' })
    const visitor = await signedIn(worker, { ip: '2001:db8::1' })
    expect(await visit(worker, { ip: '2001:db8:0:0:ffff::2' }).call('POST', '/nonce')).toMatchObject(limited)

    const grantFrom = (ip) => visit(worker, { ...visitor, ip }).grant([uploadClaim(10)])
    expect((await grantFrom('2001:db8:0:1::1')).status).toBe(200)
    expect((await grantFrom('192.0.2.1')).status).toBe(200)
    expect(await grantFrom('192.0.2.2')).toMatchObject(limited)
  })
})
