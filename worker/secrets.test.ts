import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { bundle } from '#cli/build/bundle.ts'
import { listen } from '#cli/process/listen.ts'
import { readSandboxSettings } from '#cli/sandbox/settings.ts'
import { readOperatorSettings } from '#core/settings/operator.ts'
import { secretSettingNames } from '#core/settings/secrets.ts'
import { newSecret, operate } from './test/operator.ts'
import { setUpSite } from './test/site.ts'
import { blobClaim, newAccount, refusal, signedIn, uploadClaim, visit } from './test/visitor.ts'

/** Stands for the RPC, the webhook and the providers. It fails, and quotes all that it was sent. */
const received = []
const failing = await listen(0, () => ({
  fetch({ url, headers }) {
    const message = JSON.stringify([url, ...headers])
    received.push(message)
    return Response.json({ error: { message } }, { status: url.includes('/rpc/') ? 500 : 401 })
  },
}))
afterAll(failing.close)

const canaries = Object.fromEntries(secretSettingNames.map((name) => [name, newSecret()]))
const planted = {
  ...canaries,
  COLOPHON_WORKER_RPC_URL: `${failing.url}/rpc/${canaries.COLOPHON_WORKER_RPC_URL}`,
  COLOPHON_WEBHOOK_URL: `${failing.url}/hook?key=${canaries.COLOPHON_WEBHOOK_URL}`,
}
// Before anything is built, so that a bundler could see them.
for (const [name, value] of Object.entries(planted)) vi.stubEnv(name, value)
const site = await setUpSite({ build: (folder) => bundle('worker', folder) })

const findLeaks = (text) =>
  [...Object.entries(canaries), ['the storage key', site.storage.key]]
    .filter(([, canary]) => text.includes(canary))
    .map(([name]) => name)

/** Keeps each answer with its headers, and all that workerd prints. */
function record() {
  const seen = { answers: '', output: '' }
  const send = fetch
  const spies = [
    vi.spyOn(globalThis, 'fetch').mockImplementation(async (...request) => {
      const response = await send(...request)
      const body = await response.clone().text()
      seen.answers += JSON.stringify([...response.headers]) + body
      return response
    }),
    ...['log', 'info', 'debug', 'warn', 'error'].map((level) =>
      vi.spyOn(console, level).mockImplementation((...words) => {
        seen.output += `${words.join(' ')}\n`
      }),
    ),
  ]
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
  })
  return seen
}

const providers = {
  storacha: { COLOPHON_STORAGE_KEY: site.storage.key },
  pinata: { COLOPHON_PINATA_URL: failing.url },
  s3: {
    COLOPHON_S3_ENDPOINT: failing.url,
    COLOPHON_S3_BUCKET: 'works',
    COLOPHON_S3_REGION: 'us-east-1',
    COLOPHON_S3_ACCESS_KEY_ID: 'AKIAEXAMPLE',
  },
}

test.each(Object.keys(providers))('no secret leaves a worker whose services fail (%s)', async (kind) => {
  const seen = record()
  received.length = 0
  const env = { ...planted, COLOPHON_STORAGE: kind, ...providers[kind] }
  const worker = await site.start(env)
  const visitor = await signedIn(worker)
  const { address } = visitor.account
  const rpcCalls = () => received.filter((call) => call.includes(canaries.COLOPHON_WORKER_RPC_URL)).length

  const smartAccount = visit(worker)
  const signed = await smartAccount.sign({ address: newAccount().address })
  expect(await smartAccount.call('POST', '/session', signed)).toMatchObject(refusal(503, 'chain-unreachable'))
  const forSignIn = rpcCalls()
  expect(forSignIn).toBeGreaterThan(0)
  await visitor.call('POST', '/collections', { collection: address })
  for (const path of ['/', '/api/config', `/asset/1315/${address}`, `/portfolio/1315/${address}`])
    expect((await fetch(worker.url + path)).status).toBe(200)
  expect(rpcCalls()).toBeGreaterThan(forSignIn)
  expect(site.rpcCall).not.toHaveBeenCalled()

  const files = [{ root: uploadClaim(2).root, ...blobClaim(10) }]
  const grant = await (kind === 'storacha'
    ? visitor.grant([uploadClaim(10)])
    : visitor.call('POST', '/grants/urls', { address, files }))
  if (kind === 'pinata') {
    expect(grant.body.error.code).toBe('provider-refused')
    expect(received.join()).toContain(canaries.COLOPHON_PINATA_JWT)
  } else {
    expect(grant.status).toBe(200)
    await vi.waitUntil(() => /The webhook missed grant \S+ status 401/.test(seen.output), 20_000)
  }
  expect((await operate(worker, newSecret())('GET', '/usage')).status).toBe(401)
  expect((await operate(worker, planted.COLOPHON_OPERATOR_TOKEN)('GET', '/grants')).status).toBe(200)

  // A fault that nothing catches, whose message quotes every secret, and each URL's key by itself.
  const keys = [canaries.COLOPHON_WORKER_RPC_URL, canaries.COLOPHON_WEBHOOK_URL]
  const message = [...secretSettingNames.map((name) => env[name]), ...keys].join(' ')
  const db = await worker.database()
  await db
    .prepare(`CREATE TRIGGER fail BEFORE INSERT ON nonces BEGIN SELECT RAISE(ABORT, '${message}'); END`)
    .run()
  expect(await visitor.call('POST', '/nonce')).toMatchObject(refusal(500, 'internal'))
  await vi.waitUntil(() => seen.output.includes('[COLOPHON_WORKER_RPC_URL]'), 20_000)

  expect(seen.answers).toContain('content-security-policy')
  expect(findLeaks(seen.answers)).toEqual([])
  expect(findLeaks(seen.output)).toEqual([])
})

test('a bad secret names itself and not its value', async () => {
  const seen = record()
  const spoilt = Object.fromEntries(Object.entries(canaries).map(([name, value]) => [name, `${value} é`]))
  let messages = ''
  for (const [kind, settings] of Object.entries(providers)) {
    const worker = await site.start({ COLOPHON_STORAGE: kind, ...settings, ...spoilt })
    messages += (await visit(worker).call('GET', '/config')).body.error.message
  }
  const fromSandbox = await readSandboxSettings(spoilt).catch((error) => error.stack)

  for (const name of secretSettingNames) expect(messages).toContain(name)
  expect(fromSandbox).toContain('COLOPHON_WORKER_RPC_URL must be')
  await vi.waitUntil(() => seen.output.includes('COLOPHON_S3_SECRET_ACCESS_KEY'), 20_000)
  expect(findLeaks(seen.answers + seen.output + fromSandbox)).toEqual([])
})

test.each([
  [{ COLOPHON_OPERATOR_TOKEN: newSecret().slice(0, 31) }, 'COLOPHON_OPERATOR_TOKEN is too weak'],
  [{ COLOPHON_OPERATOR_TOKEN: `${'a'.repeat(40)}b` }, 'COLOPHON_OPERATOR_TOKEN is too weak'],
  [{ COLOPHON_WEBHOOK_SECRET: 'correct-horse'.repeat(3) }, 'COLOPHON_WEBHOOK_SECRET is too weak'],
  [{ COLOPHON_WEBHOOK_URL: 'https://hooks.example' }, 'COLOPHON_WEBHOOK_SECRET is missing'],
  [{ COLOPHON_WEBHOOK_URL: 'http://hooks.example' }, 'COLOPHON_WEBHOOK_URL must be https'],
])('an unsafe setting is refused (%#)', async (env, words) => {
  await expect(readOperatorSettings(env)).rejects.toThrow(words)
})

test('no secret in the environment reaches the build', async () => {
  await bundle('app', join(site.folder, 'dist'))
  const folders = [join(site.folder, 'dist/app'), join(site.folder, 'worker')]
  const entries = await Promise.all(
    folders.map((each) => readdir(each, { recursive: true, withFileTypes: true })),
  )
  const files = entries.flat().filter((entry) => entry.isFile())
  const texts = await Promise.all(
    files.map(({ parentPath, name }) => readFile(join(parentPath, name), 'latin1')),
  )

  for (const known of ['/api/config', 'COLOPHON_WORKER_RPC_URL']) expect(texts.join()).toContain(known)
  expect(findLeaks(texts.join())).toEqual([])
})
