import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { root } from '#cli/process/root.js'
import { launch } from '#cli/test/project.ts'
import { networks } from '#core/rpc/networks.ts'
import { parseSettings } from '#core/settings/parse-settings.ts'
import { readSiteSettings } from './read-site-settings.ts'
import { startCloudflare } from './test/cloudflare.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-deploying-'))
const cloudflare = await startCloudflare({ token: 'secret-token', secrets: ['COLOPHON_ALLOWLIST', 'THEIRS'] })
afterAll(() => Promise.all([cloudflare.close(), rm(folder, { recursive: true })]))

const settings = {
  COLOPHON_NETWORK: 'story-aeneid',
  COLOPHON_STORAGE: 'pinata',
  COLOPHON_PINATA_JWT: 'secret-jwt',
  COLOPHON_GATEWAYS: 'https://gateway.example',
}

describe('the settings', () => {
  test.each([
    [{ COLOPHON_NETWORK: '' }, 'COLOPHON_NETWORK must name a public chain'],
    [{ COLOPHON_PINATA_JWT: '' }, 'COLOPHON_PINATA_JWT is missing'],
    [{ COLOPHON_WALLET_QUOTA: 'lots' }, 'COLOPHON_WALLET_QUOTA must be'],
    [{ COLOPHON_SITE_NAME: '--help' }, 'COLOPHON_SITE_NAME must be'],
    [{ COLOPHON_RPC_URL: 'http://127.0.0.1:8545' }, 'COLOPHON_RPC_URL points at this machine'],
    [{ COLOPHON_PINATA_URL: 'https://[::1]' }, 'COLOPHON_PINATA_URL points at this machine'],
    [
      { COLOPHON_GATEWAYS: 'https://one.example,https://localhost' },
      'COLOPHON_GATEWAYS points at this machine',
    ],
    [{ COLOPHON_GATEWAYS: 'http://gateway.example' }, 'COLOPHON_GATEWAYS must be https'],
    [{ COLOPHON_BLOCKLIST: `0x${'1'.repeat(40)},`.repeat(120) }, 'COLOPHON_BLOCKLIST is longer than'],
  ])('are refused by name: %#', (change, fault) =>
    expect(readSiteSettings({ ...settings, ...change })).rejects.toThrow(fault),
  )

  test.each([
    [{ kind: 'sandbox' }, 'must name a public chain'],
    [{ rpcUrl: 'http://localhost:8545' }, "COLOPHON_NETWORK's rpcUrl points at this machine"],
  ])('are refused for a deployment file with %o', async (change, fault) => {
    const file = join(folder, 'network.json')
    await writeFile(file, JSON.stringify({ ...networks.story, ...change }))
    await expect(readSiteSettings({ ...settings, COLOPHON_NETWORK: file })).rejects.toThrow(fault)
  })

  test("are secret unless known to be public, and a wallet's key is never sent", async () => {
    const site = await readSiteSettings({
      ...settings,
      COLOPHON_RPC_URL: 'https://rpc.example/v2/secret-rpc',
      COLOPHON_NOVELTY: 'secret-novelty',
      COLOPHON_PRIVATE_KEY: 'secret-wallet',
      OTHER: 'secret-other',
    })
    expect(Object.keys(site.variables)).toEqual(['COLOPHON_STORAGE', 'COLOPHON_GATEWAYS'])
    expect(Object.keys(site.secrets)).toEqual([
      'COLOPHON_PINATA_JWT',
      'COLOPHON_NOVELTY',
      'COLOPHON_DEPLOYMENT',
    ])
    expect(site.warnings).toEqual([expect.stringMatching(/^COLOPHON_RPC_URL may hold a key/)])
  })
})

describe('npm run deploy', { timeout: 300_000 }, () => {
  /** Runs it against the stand-in, and checks that it leaves no secret in its output, a log or a temporary file. */
  async function deploy(flags, env) {
    const home = await mkdtemp(join(folder, 'home-'))
    const [file, temporary, logs] = ['site.env', 'tmp', 'logs'].map((name) => join(home, name))
    await Promise.all([mkdir(temporary), mkdir(logs)])
    const lines = Object.entries({ ...settings, COLOPHON_WALLET_QUOTA: '1GiB' }).map((pair) => pair.join('='))
    await writeFile(file, lines.join('\n'))

    const result = await launch(root, `npm run deploy ${flags} --settings ${file}`, {
      CLOUDFLARE_API_BASE_URL: cloudflare.url,
      CLOUDFLARE_API_TOKEN: undefined,
      CLOUDFLARE_ACCOUNT_ID: undefined,
      XDG_CONFIG_HOME: home,
      WRANGLER_CACHE_DIR: join(home, 'cache'),
      WRANGLER_LOG_PATH: logs,
      TMPDIR: temporary,
      ...env,
    }).ended
    const logged = await Promise.all((await readdir(logs)).map((name) => readFile(join(logs, name), 'utf8')))
    expect([result.output, ...logged].join()).not.toMatch(/secret-(jwt|token)/)
    expect((await readdir(temporary)).filter((name) => name.startsWith('colophon'))).toEqual([])
    return result
  }
  const signedIn = { CLOUDFLARE_API_TOKEN: 'secret-token', CLOUDFLARE_ACCOUNT_ID: 'a'.repeat(32) }

  test('makes a dry run with no account and no request, wherever the flag stands', async () => {
    for (const { code, output } of await Promise.all([deploy('-- --dry-run'), deploy('--dry-run --')])) {
      expect(output).toMatch(/env\.DB.*env\.COLOPHON_PINATA_JWT.*This was a dry run/s)
      expect(code).toBe(0)
    }
    expect(cloudflare.requests).toEqual([])
  })

  test('exits with 2 when Cloudflare refuses', async () => {
    const { code, output } = await deploy('--', { ...signedIn, CLOUDFLARE_API_TOKEN: 'wrong' })
    expect(output).toContain('`wrangler d1 list --json` failed')
    expect(code).toBe(2)
  })

  test('creates the database, migrates it, publishes, and removes a secret that is no longer set', async () => {
    const env = { ...signedIn, COLOPHON_SITE_NAME: 'works', COLOPHON_WALLET_QUOTA: '2GiB' }
    const { code, output } = await deploy('--', env)
    expect(output).toContain('Colophon is published at https://works.studio.workers.dev\n')
    expect(code).toBe(0)

    const { databases, uploads, assets, secrets } = cloudflare.account
    const migrations = (await readdir(join(root, 'worker/migrations'))).sort()
    expect(databases).toMatchObject([{ name: 'works' }])
    expect(uploads).toMatchObject([{ name: 'works', migrations }])
    expect(assets).toContain('/index.html')
    expect([...secrets]).toEqual(['THEIRS', 'COLOPHON_PINATA_JWT'])

    const [{ bindings, script }] = uploads
    expect(script).not.toContain('secret-jwt')
    expect(bindings).toContainEqual({ name: 'DB', type: 'd1', id: databases[0].uuid })
    expect(
      await parseSettings(Object.fromEntries(bindings.map(({ name, text }) => [name, text]))),
    ).toMatchObject({
      config: { network: { id: 1315 }, limits: { walletQuotaBytes: 2 * 2 ** 30 } },
      storageAccount: { jwt: 'secret-jwt' },
    })
  })
})
