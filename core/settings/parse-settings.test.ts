import { CAR, delegate } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { base64 } from 'multiformats/bases/base64'
import { CID } from 'multiformats/cid'
import { identity } from 'multiformats/hashes/identity'
import { expect, test } from 'vitest'
import { networks } from '#core/rpc/networks.ts'
import { parseSettings } from './parse-settings.ts'

const [space, key, stranger] = await Promise.all([1, 2, 3].map(() => ed25519.generate()))

async function proofOf(abilities, options = {}) {
  const capabilities = abilities.map((can) => ({ can, with: space.did() }))
  const proof = await delegate({
    issuer: space,
    audience: key,
    capabilities,
    expiration: Infinity,
    ...options,
  })
  return CID.createV1(CAR.code, identity.digest((await proof.archive()).ok)).toString(base64)
}

const env = {
  COLOPHON_DEPLOYMENT: JSON.stringify({ ...networks.story, deployerKey: 'hunter2' }),
  COLOPHON_GATEWAYS: 'https://one.example/, https://two.example',
  COLOPHON_STORAGE_URL: 'https://storage.example',
  COLOPHON_STORAGE_DID: 'did:web:storage.example',
  COLOPHON_STORAGE_KEY: ed25519.format(key),
  COLOPHON_STORAGE_PROOF: await proofOf(['space/*', 'upload/add']),
}

test('Filecoin is off unless it is asked for, and only Storacha has it', async () => {
  const on = { ...env, COLOPHON_FILECOIN: 'true' }
  expect((await parseSettings(env)).config.storage).not.toHaveProperty('filecoin')
  expect((await parseSettings(on)).config.storage.filecoin).toBe(true)
  await expect(
    parseSettings({ ...on, COLOPHON_STORAGE: 'pinata', COLOPHON_PINATA_JWT: 'jwt' }),
  ).rejects.toThrow('COLOPHON_FILECOIN needs COLOPHON_STORAGE to be storacha.')
})

test('what is unset or empty takes its default', async () => {
  const settings = await parseSettings({ ...env, COLOPHON_ALLOWLIST: '', COLOPHON_RATE_LIMIT: '' })
  expect(settings).toMatchObject({
    config: { gateways: ['https://one.example', 'https://two.example'], storage: { local: false } },
    storageAccount: { space: space.did() },
    dailyBudgetBytes: 100 * 2 ** 30,
    requestsPerMinute: 6000,
    grantSeconds: 900,
    allowlist: undefined,
  })
  expect(settings.config.network).toEqual(networks.story)
})

test.each([
  ['COLOPHON_DEPLOYMENT', '{"hunter2', ' must be JSON.'],
  [
    'COLOPHON_DEPLOYMENT',
    JSON.stringify({ ...networks.story, id: 'hunter2' }),
    '.id must be of type number.',
  ],
  ['COLOPHON_GATEWAYS', 'https://one.example/ipfs', '.0 must be an origin, with no path.'],
  ['COLOPHON_GATEWAYS', 'https://one.example;script-src', '.0 must be an http or https URL'],
  ['COLOPHON_GATEWAYS', ',', ' must name a gateway.'],
  ['COLOPHON_STORAGE_URL', 'https://me:hunter2@storage.example', ' must be an http or https URL'],
  ['COLOPHON_STORAGE_DID', undefined, ' is missing.'],
  ['COLOPHON_STORAGE_KEY', 'hunter2', ' must be a key'],
  ['COLOPHON_STORAGE_PROOF', 'hunter2', ' must be a proof'],
  ['COLOPHON_FILE_LIMIT', '2 gigs', ' must be a whole number of bytes'],
  ['COLOPHON_WALLET_QUOTA', '-1', ' must be a whole number of bytes'],
  ['COLOPHON_DAILY_BUDGET', '99999TiB', ' must be a whole number of bytes'],
  ['COLOPHON_RATE_LIMIT', '0', ' must be a whole number from 1'],
  ['COLOPHON_GRANT_SECONDS', '86400', ' must be a whole number from 1 to 3600.'],
  ['COLOPHON_FILECOIN', 'hunter2', ' must be true or false'],
  ['COLOPHON_BLOCKLIST', 'hunter2', '.0 must be an address'],
])('%s = %s is refused by name', async (name, value, fault) => {
  const { message } = await parseSettings({ ...env, [name]: value }).catch((error) => error)
  expect(message).toContain(name + fault)
  expect(message).not.toContain('hunter2')
})

test.each([
  ['is for another key', ['*'], { audience: stranger }],
  ['has expired', ['*'], { expiration: 1 }],
  ['lacks an ability', ['space/blob/add', 'upload/*'], {}],
])('a proof that %s is refused', async (_, abilities, options) => {
  const COLOPHON_STORAGE_PROOF = await proofOf(abilities, options)
  await expect(parseSettings({ ...env, COLOPHON_STORAGE_PROOF })).rejects.toThrow(
    'COLOPHON_STORAGE_PROOF must be unexpired',
  )
})

test("a key is taken in each form that Storacha's CLI prints, and storage nodes join the upload origins", async () => {
  const text = ed25519.format(key)
  for (const printed of [`# ${key.did()}\n${text}\n`, JSON.stringify({ did: key.did(), key: text })]) {
    const more = { COLOPHON_STORAGE_KEY: printed, COLOPHON_STORAGE_NODES: 'https://node.example' }
    const { storageAccount, uploadOrigins } = await parseSettings({ ...env, ...more })
    expect(storageAccount.signer.did()).toBe(key.did())
    expect(uploadOrigins).toEqual(['https://storage.example', 'https://node.example'])
  }
})

test.each([
  [{ COLOPHON_STORAGE: 'hunter2' }, ['COLOPHON_STORAGE']],
  [{ COLOPHON_STORAGE: 'pinata', COLOPHON_RATE_LIMIT: '0' }, ['COLOPHON_RATE_LIMIT', 'COLOPHON_PINATA_JWT']],
  [{ COLOPHON_STORAGE: 'pinata', COLOPHON_PINATA_JWT: 'Bearer hunter2' }, ['COLOPHON_PINATA_JWT']],
  [
    {
      COLOPHON_STORAGE: 's3',
      COLOPHON_S3_ENDPOINT: 'https://s3.example/hunter2',
      COLOPHON_S3_BUCKET: 'a/hunter2',
    },
    [
      'COLOPHON_S3_ENDPOINT',
      'COLOPHON_S3_BUCKET',
      'COLOPHON_S3_ACCESS_KEY_ID',
      'COLOPHON_S3_SECRET_ACCESS_KEY',
    ],
  ],
])("a provider's bad or missing settings name themselves (%#)", async (settings, names) => {
  const { message } = await parseSettings({ ...env, ...settings }).catch((error) => error)
  expect(message.match(/^\w+/gm)).toEqual(names)
  expect(message).not.toContain('hunter2')
})
