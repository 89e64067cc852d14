import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { networks } from '#core/rpc/networks.ts'
import { readSandboxSettings } from './settings.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-settings-'))
afterAll(() => rm(folder, { recursive: true }))

async function readDeployment(text) {
  const file = join(folder, 'deployment.json')
  await writeFile(file, text)
  return (await readSandboxSettings({ COLOPHON_NETWORK: file })).network
}

test('the defaults', async () => {
  expect(await readSandboxSettings({ PORT: '' })).toMatchObject({
    port: 4173,
    dataDir: resolve('.colophon'),
    network: 'sandbox',
    rpcUrl: undefined,
  })
})

test('a network is a name or a deployment file', async () => {
  expect((await readSandboxSettings({ COLOPHON_NETWORK: 'story-aeneid' })).network.id).toBe(1315)
  const own = { ...networks.story, id: 7, name: 'Own chain', startBlock: 12 }
  expect(await readDeployment(JSON.stringify(own))).toEqual(own)
})

test.each([
  ['{', 'It is not JSON.'],
  ['null', 'id is missing.'],
  [JSON.stringify({ ...networks.story, kind: 'live' }), 'kind must be one of: sandbox, testnet, mainnet.'],
  [JSON.stringify({ ...networks.story, contracts: { WIP: '0x1' } }), 'contracts.WIP must be an address'],
])('a bad deployment file says what is wrong with it (%#)', async (text, fault) => {
  await expect(readDeployment(text)).rejects.toThrow(fault)
})

test.each([
  ['PORT', '65533'],
  ['PORT', '41.5'],
  ['COLOPHON_NETWORK', 'aeneid'],
  ['COLOPHON_NETWORK', 'constructor'],
  ['COLOPHON_RPC_URL', 'localhost:8545'],
  ['COLOPHON_FILE_LIMIT', '2GB'],
  ['COLOPHON_ALLOWLIST', 'me'],
])('%s=%s names itself', async (name, value) => {
  await expect(readSandboxSettings({ [name]: value })).rejects.toThrow(new RegExp(`^${name}\\S* must be`))
})

test('storage is local until a provider is named, and half of its settings are an error', async () => {
  expect((await readSandboxSettings({ COLOPHON_STORAGE: 'storacha' })).remoteStorage).toBeUndefined()
  await expect(readSandboxSettings({ COLOPHON_STORAGE_URL: 'https://storage.example' })).rejects.toThrow(
    'COLOPHON_STORAGE_DID is missing.',
  )
  await expect(readSandboxSettings({ COLOPHON_STORAGE: 'pinata', COLOPHON_PINATA_JWT: 'a' })).rejects.toThrow(
    'COLOPHON_GATEWAYS is missing.',
  )
})
