import { existsSync } from 'node:fs'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createTestClient, http, publicActions } from 'viem'
import { describe, expect, test } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { signedIn, uploadClaim } from '../worker/test/visitor.ts'
import { areFree, findPorts } from './test/ports.ts'
import { copyProject } from './test/project.ts'

const { folder, launch, writePage } = await copyProject()
const colophon = 'node cli/bin.js'
const text = async (url) => (await fetch(url)).text()
const configOf = async (url) => (await fetch(`${url}/api/config`)).json()
const chainOf = ({ network }) =>
  createTestClient({ mode: 'anvil', transport: http(network.rpcUrl) }).extend(publicActions)

describe('the command', { timeout: 240_000 }, () => {
  test('has a version and help, and exits with 1 and no stack on a bad setting', async () => {
    const [version, help, bad] = await Promise.all([
      launch(`${colophon} --version`).ended,
      launch(`${colophon} --help`).ended,
      launch(colophon, { PORT: 'eighty' }).ended,
    ])
    expect(version).toEqual({ code: 0, output: `${manifest.version}\n` })
    expect(help).toEqual({ code: 0, output: expect.stringContaining('Usage: colophon') })
    expect(bad).toEqual({ code: 1, output: 'PORT must be a whole number from 0 to 65532.\n' })
  })

  test.each([
    ['SIGTERM', 'process'],
    ['SIGINT', 'group'],
  ])("stops cleanly during start-up on %s to npm's %s", async (signal, target) => {
    await writePage(signal)
    const starting = launch('npm start --silent')
    await starting.waitFor(/Building/)

    expect(await starting.stop(signal, target)).toEqual({ code: 0, output: 'Building Colophon…\n' })
    expect(existsSync(join(folder, 'dist/sources.sha256'))).toBe(false)
  })

  test('keeps its data through Ctrl-C and a move to another port, and keeps others out of it', async () => {
    await writePage('Colophon')
    const port = await findPorts()
    const first = launch('npm start', { PORT: port, NODE_ENV: 'production' })
    const url = await first.ready()
    const config = await configOf(url)
    expect([url, config.network.rpcUrl, config.storage.url, ...config.gateways]).toEqual(
      [0, 1, 2, 3].map((offset) => `http://127.0.0.1:${port + offset}`),
    )
    expect(await text(`${url}/register`)).toContain('<title>Colophon</title>')
    expect(await launch(colophon).ended).toEqual({
      code: 1,
      output: expect.stringMatching(/^The data folder .*\.colophon is in use by another Colophon/),
    })

    const options = { chainId: config.network.id }
    const visitor = await signedIn({ url }, options)
    const { account } = visitor
    const { space } = (await visitor.grant([uploadClaim(500)])).body
    await chainOf(config).setBalance({ address: account.address, value: 42n })
    expect((await first.stop('SIGINT', 'group')).code).toBe(0)
    expect(await areFree(port)).toBe(true)

    const second = launch(colophon, { PORT: await findPorts(), COLOPHON_WALLET_QUOTA: '1KiB' })
    const movedUrl = await second.ready()
    const moved = await configOf(movedUrl)
    const returning = await signedIn({ url: movedUrl }, { ...options, account })
    expect(moved.network.contracts).toEqual(config.network.contracts)
    expect(await chainOf(moved).getBalance(account)).toBe(42n)
    expect((await returning.call('GET', '/quota')).body).toEqual({ usedBytes: 500, quotaBytes: 1024 })
    expect((await returning.grant([uploadClaim(5)])).body.space).toBe(space)
    expect(await second.stop('SIGTERM')).toEqual({ code: 0, output: `Colophon is ready at ${movedUrl}\n` })
  })

  test('builds once when two start at once after a change', async () => {
    await writePage('Changed')
    const both = ['one', 'two'].map((COLOPHON_DATA) => launch(colophon, { COLOPHON_DATA }))

    for (const sandbox of both) expect(await text(await sandbox.ready())).toContain('<title>Changed</title>')
    const ends = await Promise.all([both[0].stop('SIGHUP'), both[1].stop('SIGINT')])
    expect(ends.filter(({ output }) => output.includes('Building'))).toHaveLength(1)
  })

  test('npm run dev serves the sources, hides the data folder, and takes up a change to the worker', async () => {
    const dev = launch('npm run dev')
    const url = await dev.ready()
    expect(await text(`${url}/register`)).toContain('/@vite/client')
    await signedIn({ url }, { chainId: (await configOf(url)).network.id })
    expect((await fetch(`${url}/.colophon/chain-deployment.json`)).status).toBe(403)

    const source = join(folder, 'worker/index.ts')
    await writeFile(source, (await readFile(source, 'utf8')).replace('no such route', 'a new build'))
    await dev.waitFor(/Reloaded the worker/)
    await expect.poll(() => text(`${url}/api/nothing`), { timeout: 30_000 }).toContain('a new build')
    expect((await dev.stop('SIGTERM')).code).toBe(0)
  })
})
