import { existsSync } from 'node:fs'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { networks } from '#core/rpc/networks.ts'
import { listen } from '../process/listen.ts'
import { areFree, findPorts } from '../test/ports.ts'
import { startAnvil } from './chain/anvil.ts'
import { startSandbox } from './start-sandbox.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-sandbox-'))
const anvil = await startAnvil({ port: 0, args: ['--chain-id', '1315'] })
afterAll(() => Promise.all([anvil.stop(), rm(folder, { recursive: true })]))

const newDataDir = () => mkdtemp(join(folder, 'data-'))

async function serve(port, fetch = () => new Response(null, { status: 502 })) {
  const server = await listen(port, () => ({ fetch }))
  onTestFinished(server.close)
  return server
}

/** The network that a sandbox with these settings gives its worker. */
async function networkOf(settings) {
  const startSite = vi.fn(({ port }) => serve(port))
  const sandbox = await startSandbox({ port: 0, dataDir: await newDataDir(), startSite, ...settings })
  await sandbox.close()
  return JSON.parse(startSite.mock.lastCall[0].env.COLOPHON_DEPLOYMENT)
}

test.each([
  ['site', 0],
  ['chain', 1],
  ['storage', 2],
  ['gateway', 3],
])("the %s's port, when taken, is named before anything starts", async (service, offset) => {
  const [port, dataDir] = [await findPorts(), join(folder, 'untouched')]
  await serve(port + offset)

  await expect(startSandbox({ port, dataDir })).rejects.toThrow(
    `Port ${port + offset} is already in use, and Colophon needs it for its ${service}.`,
  )
  expect(existsSync(dataDir)).toBe(false)
})

test('a data folder that cannot be made is named', async () => {
  const dataDir = join(folder, 'a-file')
  await writeFile(dataDir, '')
  await expect(startSandbox({ port: 0, dataDir })).rejects.toThrow(`Colophon cannot write to ${dataDir}`)
})

test("another network runs on the given RPC, and leaves the chain's port alone", async () => {
  const port = await findPorts()
  await serve(port + 1)
  const [network, rpcUrl] = [networks['story-aeneid'], anvil.rpcUrl]
  expect(await networkOf({ port, network, rpcUrl })).toEqual({ ...network, rpcUrl })
})

test("the sandbox network runs on someone else's anvil", async () => {
  expect(await networkOf({ rpcUrl: anvil.rpcUrl })).toMatchObject({
    kind: 'sandbox',
    id: 1315,
    rpcUrl: anvil.rpcUrl,
  })
})

test('an RPC that does not fit the network is refused, and its key is not repeated', async () => {
  const down = await serve(0)
  const plain = await serve(0, async (request) => {
    const { id, method } = await request.json()
    const answer =
      method === 'eth_chainId' ? { result: '0x1' } : { error: { code: -32601, message: 'Unknown' } }
    return Response.json({ id, jsonrpc: '2.0', ...answer })
  })

  for (const [network, { url }, fault] of [
    [networks.story, plain, `serves chain 1, but ${networks.story.name} is chain 1514.`],
    [networks.story, down, 'did not answer.'],
    ['sandbox', down, 'did not answer.'],
    ['sandbox', plain, 'serves chain 1 and is not an anvil'],
  ])
    await expect(networkOf({ network, rpcUrl: `${url}/key` })).rejects.toThrow(`The RPC at ${url} ${fault}`)
})

test('when the last part fails to start, the others are stopped and the data folder is free', async () => {
  const [port, dataDir] = [await findPorts(), await newDataDir()]
  const startSite = async () => {
    expect(await areFree(port)).toBe(false)
    throw new Error('No site')
  }

  await expect(startSandbox({ port, dataDir, startSite })).rejects.toThrow('No site')
  expect(await areFree(port)).toBe(true)
  expect(existsSync(join(dataDir, 'lock'))).toBe(false)
})
