import { describe, expect, test } from 'vitest'
import { setUpSite } from '../test/site.ts'
import { newAccount, refusal, signedIn, uploadClaim, visit } from '../test/visitor.ts'

const site = await setUpSite()
const invalid = (reason) => refusal(401, 'sign-in-invalid', { message: expect.stringContaining(reason) })
const sessionOf = async (visitor) => (await visitor.call('GET', '/session')).body.session
const execute = async (sql) => (await site.worker.database()).prepare(sql).run()

test('a key signs in for seven days, with no call to the RPC', async () => {
  const visitor = visit(site.worker)
  site.rpcCall.mockClear()
  expect(await sessionOf(visitor)).toBeNull()

  const { session } = (await visitor.signIn()).body
  expect(session.address).toBe(visitor.account.address)
  expect((Date.parse(session.expiresAt) - Date.now()) / 86_400_000).toBeCloseTo(7)
  expect(await sessionOf(visitor)).toEqual(session)
  expect(site.rpcCall).not.toHaveBeenCalled()
})

test.each([
  ['http://localhost:4173', 'colophon-session-4173=; Max-Age=604800; Path=/; HttpOnly; SameSite=Strict'],
  ['http://127.0.0.1:5000', 'colophon-session-5000=; Max-Age=604800; Path=/; HttpOnly; SameSite=Strict'],
  [
    'https://site.example',
    '__Host-colophon-session=; Max-Age=604800; Path=/; HttpOnly; Secure; SameSite=Strict',
  ],
])('the cookie on %s', async (origin, cookie) => {
  const visitor = visit(site.worker, { origin })
  const { headers } = await visitor.signIn()
  expect(headers.get('Set-Cookie').replace(/0x[0-9a-f]{64}/, '')).toBe(cookie)
  expect(await sessionOf(visitor)).not.toBeNull()
})

describe('a message is refused', () => {
  test.each([
    ['for another domain', { domain: 'other.example' }, 'domain'],
    ['for another port', { domain: '127.0.0.1:1' }, 'domain'],
    ['for another scheme', { scheme: 'https' }, 'domain'],
    ['for another URI', { uri: 'https://other.example' }, 'URI'],
    ['for another chain', { chainId: 1 }, 'chain'],
    ['with no expiry', { expirationTime: undefined }, 'no expiration'],
    ['after its expiry', { expirationTime: new Date(Date.now() - 1000) }, 'expired'],
    ['before its time', { notBefore: new Date(Date.now() + 3_600_000) }, 'not valid yet'],
    ['with a nonce that we never gave', { nonce: 'abcdefgh12345678' }, 'nonce'],
  ])('%s', async (_, fields, reason) => {
    const visitor = visit(site.worker)
    expect(await visitor.signIn(fields)).toMatchObject(invalid(reason))
    expect(visitor.cookie).toBe('')
  })

  test('when it is no SIWE message, or its expiry is no date', async () => {
    const visitor = visit(site.worker)
    const undated = (await visitor.sign()).message.replace(/Expiration Time: .*/, 'Expiration Time: never')
    for (const [message, reason] of [
      ['Hello', 'not a Sign-In'],
      [undated, 'malformed'],
    ]) {
      const signature = await visitor.account.signMessage({ message })
      expect(await visitor.call('POST', '/session', { message, signature })).toMatchObject(invalid(reason))
    }
  })

  test('when its nonce has expired', async () => {
    const visitor = visit(site.worker)
    const signed = await visitor.sign()
    await execute('UPDATE nonces SET expires_at = expires_at - 900')
    expect(await visitor.call('POST', '/session', signed)).toMatchObject(invalid('nonce'))
  })

  test('the second time, even in a race', async () => {
    const signed = await visit(site.worker).sign()
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => visit(site.worker).call('POST', '/session', signed)),
    )
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(9).fill(401)])
  })
})

test('a signature that only the chain can judge is not called wrong while the RPC is down', async () => {
  const visitor = visit(site.worker)
  expect(await visitor.signIn({ address: newAccount().address })).toMatchObject(
    refusal(503, 'chain-unreachable'),
  )
  expect(site.rpcCall).toHaveBeenCalled()
  expect(visitor.cookie).toBe('')
})

test('a copy of the cookie ends with a sign-out, a new sign-in, or its time', async () => {
  for (const end of [
    (visitor) => visitor.call('DELETE', '/session'),
    (visitor) => visitor.signIn(),
    () => execute('UPDATE sessions SET expires_at = expires_at - 604800'),
  ]) {
    const visitor = await signedIn(site.worker)
    const copy = visit(site.worker, { cookie: visitor.cookie })
    expect(await sessionOf(copy)).not.toBeNull()
    await end(visitor)
    expect(await sessionOf(copy)).toBeNull()
    expect(await copy.call('GET', '/quota')).toMatchObject(refusal(401, 'sign-in-required'))
  }
})

test('a session does not carry over to another chain', async () => {
  const origin = 'https://site.example'
  const worker = await site.start()
  const { cookie } = await signedIn(worker, { origin })
  await worker.close()

  const moved = await site.start({}, { dataDir: worker.dataDir, network: { id: 1514 } })
  expect(await sessionOf(visit(moved, { origin, cookie }))).toBeNull()
})

test('the lists bind new and standing sessions, and a block outranks the allowlist', async () => {
  const origin = 'https://site.example'
  const open = await site.start()
  const [friend, blocked, stranger] = await Promise.all([1, 2, 3].map(() => signedIn(open, { origin })))
  await open.close()

  const env = {
    COLOPHON_ALLOWLIST: `${friend.account.address.toLowerCase()}, ${blocked.account.address}`,
    COLOPHON_BLOCKLIST: blocked.account.address.toLowerCase(),
  }
  const listed = await site.start(env, open)
  for (const [{ account, cookie }, answer] of [
    [friend, { status: 200 }],
    [blocked, refusal(403, 'wallet-blocked')],
    [stranger, refusal(403, 'wallet-not-allowed')],
  ]) {
    const visitor = visit(listed, { origin, account, cookie })
    expect(await visitor.grant([uploadClaim(10)])).toMatchObject(answer)
    expect(await visitor.signIn()).toMatchObject(answer)
  }
})

test('expired rows are swept away', async () => {
  const visitor = visit(site.worker)
  await visitor.call('POST', '/nonce')
  await execute('UPDATE nonces SET expires_at = 0')
  await visitor.call('POST', '/nonce')
  await expect
    .poll(async () => (await execute('SELECT * FROM nonces')).results, { timeout: 10_000 })
    .toHaveLength(1)
})
