import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createTestClient, http, parseEther, publicActions, walletActions } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { describeFailure } from '../base/exit-after.ts'
import { findNetwork } from '../base/find-network.ts'
import { listen } from '../process/listen.ts'
import { startAnvil } from '../sandbox/chain/anvil.ts'
import { runDeployRegistry } from './run-deploy-registry.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-registry-'))
const [chain, old] = await Promise.all([
  startAnvil({ port: 0, args: ['--chain-id', '4242', '--hardfork', 'cancun'] }),
  startAnvil({ port: 0, args: ['--chain-id', '99', '--hardfork', 'shanghai'] }),
])
afterAll(() => Promise.all([chain.stop(), old.stop(), rm(folder, { recursive: true })]))

const key = generatePrivateKey()
const account = privateKeyToAccount(key)
const client = createTestClient({ mode: 'anvil', transport: http(chain.rpcUrl) })
  .extend(publicActions)
  .extend(walletActions)
const out = join(folder, 'deployment.json')
const log = vi.spyOn(console, 'log').mockImplementation(() => {})

const deploy = (flags, env) =>
  runDeployRegistry(
    { name: 'Other', kind: 'testnet', currency: 'OTH', out, ...flags },
    { COLOPHON_RPC_URL: chain.rpcUrl, COLOPHON_PRIVATE_KEY: key, ...env },
  )
const refusal = (flags, env) => deploy(flags, env).then(() => 'Deployed', describeFailure)
const mistake = (text) => ({ exitCode: 1, report: expect.stringContaining(text) })

/** The chain behind a URL with a key in it, until `isDown` says otherwise. */
async function keyedRpc(isDown = () => false) {
  const proxy = await listen(0, () => ({
    async fetch(request) {
      const body = await request.text()
      if (isDown(body)) return new Response(`No such key: ${request.url}`, { status: 401 })
      const headers = { 'content-type': 'application/json' }
      return Response.json(await (await fetch(chain.rpcUrl, { method: 'POST', headers, body })).json())
    },
  }))
  onTestFinished(proxy.close)
  return { COLOPHON_RPC_URL: `${proxy.url}/v2/hunter2` }
}

test('spends and writes nothing on a mistake or a dry run', async () => {
  const taken = join(folder, 'taken.json')
  await writeFile(taken, 'Mine')
  expect(await refusal()).toEqual(mistake(`${account.address} holds 0 OTH`))

  await client.setBalance({ address: account.address, value: parseEther('1') })
  expect(await refusal({}, { COLOPHON_PRIVATE_KEY: `${key}0` })).toEqual({
    exitCode: 1,
    report: 'COLOPHON_PRIVATE_KEY must be a private key: 64 hex digits.',
  })
  expect(await refusal({ explorer: 'javascript:1' })).toEqual(mistake('--explorer must be'))
  expect(await refusal({ out: taken })).toEqual(mistake('exists'))
  expect(await refusal({ out: join(folder, 'no/such.json') })).toEqual(mistake('Cannot write'))
  expect(await refusal({}, { COLOPHON_RPC_URL: old.rpcUrl })).toEqual(mistake('older than Cancun'))
  expect(await refusal({}, await keyedRpc())).toEqual(mistake('may hold a key'))
  expect(await refusal({ publicRpc: old.rpcUrl })).toEqual(mistake('--public-rpc serves chain 99'))
  await deploy({ dryRun: true })

  await client.setAutomine(false)
  const hash = await client.sendTransaction({ account, to: account.address, chain: null })
  expect(await refusal()).toEqual(mistake('has a transaction waiting'))
  await client.dropTransaction({ hash })
  await client.setAutomine(true)

  expect(await client.getBalance(account)).toBe(parseEther('1'))
  expect(await readdir(folder)).toEqual(['taken.json'])
  expect(await readFile(taken, 'utf8')).toBe('Mine')
})

test('an RPC that fails part-way is a service failure that shows no key', async () => {
  await client.setBalance({ address: account.address, value: parseEther('1') })
  let sent = 0
  const env = await keyedRpc((body) => body.includes('eth_sendRawTransaction') && ++sent > 1)
  const failure = await refusal({ publicRpc: chain.rpcUrl }, env)
  expect(failure).toEqual({ exitCode: 2, report: expect.stringContaining('Run the command again') })
  expect(failure.report).not.toContain('hunter2')
})

test('the quoted cost is enough, and the file holds the public RPC alone', async () => {
  await client.setBalance({ address: account.address, value: parseEther('1') })
  await deploy({ dryRun: true })
  const [, cost] = /at most (\S+) OTH/.exec(log.mock.calls.at(-2)[0])
  await client.setBalance({ address: account.address, value: parseEther(cost) })

  await deploy({ publicRpc: chain.rpcUrl }, { ...(await keyedRpc()), COLOPHON_PRIVATE_KEY: key.slice(2) })
  expect(await findNetwork(out)).toMatchObject({ id: 4242, name: 'Other', rpcUrl: chain.rpcUrl })
  expect((await readFile(out, 'utf8')) + log.mock.calls.join()).not.toMatch(
    new RegExp(`hunter2|${key.slice(2)}`),
  )
})
