import { execFile } from 'node:child_process'
import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { afterAll, expect, test } from 'vitest'
import { root } from '#cli/process/root.js'
import { findPorts } from '#cli/test/ports.ts'
import { launch } from '#cli/test/project.ts'
import { visitSite } from '#cli/test/visit-site.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { packWork } from '#core/work/test/pack-work.ts'
import manifest from '../../package.json' with { type: 'json' }

const folder = await mkdtemp(join(tmpdir(), 'colophon-package-'))
afterAll(() => rm(folder, { recursive: true }))

const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd })).stdout
const colophon = (args, env) => launch(folder, `node_modules/.bin/colophon ${args}`.trim(), env)
const text = async (url) => (await fetch(url)).text()

/** By times and not by permissions, which do not bind root. A folder's time tells of a file that came and went. */
async function listModules() {
  const paths = ['.', ...(await readdir(join(folder, 'node_modules'), { recursive: true }))]
  return Promise.all(
    paths.map(async (path) => [path, (await stat(join(folder, 'node_modules', path))).ctimeMs]),
  )
}

test('the tarball, installed with no scripts, registers a work and writes only to its data folder', async () => {
  const packed = await run(root, 'npm', 'pack', '--json', '--pack-destination', folder)
  const [{ filename, files }] = JSON.parse(packed)
  const paths = files.map(({ path }) => path)
  expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'dist/cli/licenses.md', 'dist/app/licenses.md']))
  expect(paths.filter((path) => /\.(tsx?|sol|env)$/.test(path))).toEqual([])

  await writeFile(join(folder, 'package.json'), '{}')
  await run(folder, 'npm', 'install', '--prefer-offline', '--ignore-scripts', '--no-audit', `./${filename}`)
  const modules = await listModules()

  // A command loads its code only when it runs, so this is what shows that every one of them can.
  const chunks = paths.filter((path) => /^dist\/cli\/.*-.*\.js$/.test(path))
  const imports = chunks.map((path) => `import './node_modules/colophon/${path}'`).join('\n')
  const down = `http://127.0.0.1:${await findPorts()}`
  const [version, help, unknown, mistake, outage] = await Promise.all([
    run(folder, 'npx', '--no', '--', 'colophon', '--version'),
    colophon('--help').ended,
    colophon('--bogus').ended,
    colophon('', { PORT: 'eighty' }).ended,
    colophon('', { COLOPHON_RPC_URL: down }).ended,
    run(folder, process.execPath, '--input-type=module', '--eval', imports),
  ])
  expect(chunks.length).toBeGreaterThan(1)
  expect(version).toBe(`${manifest.version}\n`)
  expect(help).toEqual({ code: 0, output: expect.stringMatching(/^Usage: colophon.*deploy-registry/s) })
  expect(unknown).toEqual({ code: 1, output: expect.stringContaining("unknown option '--bogus'") })
  expect(mistake).toEqual({ code: 1, output: 'PORT must be a whole number from 0 to 65532.\n' })
  expect(outage).toEqual({ code: 2, output: expect.stringContaining(`The RPC at ${down} did not answer.`) })

  const site = colophon('')
  const url = await site.ready()
  const account = privateKeyToAccount(generatePrivateKey())
  const visit = await visitSite(url, account)
  const { network, gateways } = visit.config
  const blob = new Blob(['A poem.'])
  const pack = await packFile(blob)
  const bundle = await packWork({
    details: { title: 'From the package', description: '', creator: '', tags: [] },
    owner: account.address,
    createdAt: new Date().toISOString(),
    media: { blob, type: 'text/plain', pack },
    thumbnail: null,
    packFile,
  })
  await visit.store(bundle.files)
  const creator = createCreator(network, account)
  await fundWallet(creator.client, account)
  const { collection } = await creator.createCollection()
  const { ipId } = await creator.register(collection, { metadata: bundle.metadata })

  expect(await getAsset(visit.client, { contracts: network.contracts, ipId })).toMatchObject({
    owner: account.address,
  })
  expect(await text(`${gateways[0]}/ipfs/${pack.cid}`)).toBe('A poem.')
  const [, script] = /src="(\/assets\/[^"]+\.js)"/.exec(await text(`${url}/asset/${network.id}/${ipId}`))
  expect(await text(url + script)).toBe(
    await readFile(join(folder, 'node_modules/colophon/dist/app', script), 'utf8'),
  )

  expect(await site.stop('SIGTERM')).toEqual({ code: 0, output: `Colophon is ready at ${url}\n` })
  expect(await readdir(join(folder, '.colophon'))).toEqual(expect.arrayContaining(['chain-state.json', 'd1']))
  expect(await listModules()).toEqual(modules)
}, 600_000)
