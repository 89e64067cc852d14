import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createPublicClient, getAddress, http } from 'viem'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { toLicenseKind } from '#core/license/describe-terms.ts'
import { toFamily, toGenerations } from '#core/lineage/lineage.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { checkHash } from '#core/work/metadata/check-hash.ts'
import { bundledCommand } from '../test/bundled-command.ts'
import { findPorts } from '../test/ports.ts'
import { launch } from '../test/project.ts'

const folder = await mkdtemp(join(tmpdir(), 'colophon-demo-'))
afterAll(() => rm(folder, { recursive: true }))

const demo = (env) => launch(folder, ['node', bundledCommand, 'demo'], env)
const findLinks = (output) => output.match(/http\S+\/portfolio\/\S+/g)

test('starts a sandbox and fills it, and a second run adds nothing', { timeout: 240_000 }, async () => {
  const env = { PORT: String(await findPorts()) }
  const first = demo(env)
  const url = await first.ready()
  const { network, gateways } = await (await fetch(`${url}/api/config`)).json()
  const { contracts } = network
  const client = createPublicClient({ transport: http(network.rpcUrl), cacheTime: 0 })
  const countTransactions = (links) =>
    Promise.all(links.map((link) => client.getTransactionCount({ address: link.split('/').at(-1) })))

  const events = await client.getContractEvents({
    abi: ipAssetRegistryAbi,
    eventName: 'IPRegistered',
    fromBlock: 0n,
  })
  const { assets } = await getAssets(client, { contracts, ipIds: events.map(({ args }) => args.ipId) })
  const works = {}
  for (const asset of assets) {
    const { ipMetadataURI: uri, ipMetadataHash: hash } = asset.metadata
    const bytes = await fetchDocument({ gateways, uri, maxBytes: 10_000 })
    expect(checkHash({ bytes, hash, uri })).toBe('verified')
    const document = JSON.parse(new TextDecoder().decode(bytes))
    works[document.title] = { ...asset, ...document }
  }

  const all = Object.values(works)
  expect(all).toHaveLength(14)
  expect(new Set(all.map(({ licenses }) => toLicenseKind(licenses[0].terms))).size).toBe(4)
  expect(new Set(all.map(({ mediaType }) => mediaType))).toEqual(
    new Set(['text/plain', 'audio/wav', 'image/svg+xml']),
  )
  expect(toGenerations(toFamily(new Map(assets.map((asset) => [asset.ipId, asset])), []))).toHaveLength(4)
  expect(works['River Moon'].parents).toHaveLength(2)
  for (const { parents, relationships = [] } of all)
    expect(relationships).toEqual(parents.map(({ ipId }) => ({ parentIpId: ipId, type: 'DERIVED_FROM' })))
  expect(works['Ridges After Dark'].licenses[0].terms.defaultMintingFee).toBeGreaterThan(0n)
  expect(
    all.filter(({ owner, creators }) => owner !== getAddress(creators[0].address)).map(({ title }) => title),
  ).toEqual(['Sunflower Arithmetic', 'Ninth Wave'])
  expect(works['Garden Paths'].licensesIssued).toBe(1)

  const links = findLinks((await first.waitFor(/[\s\S]+/))[0])
  expect(links).toHaveLength(3)
  const before = await countTransactions(links)
  const second = await demo(env).ended
  expect(second).toEqual({ code: 0, output: expect.stringContaining('already here') })
  expect(findLinks(second.output)).toEqual(links)
  expect(await countTransactions(links)).toEqual(before)

  expect((await first.stop('SIGINT', 'group')).code).toBe(0)
})

test('refuses another network, named in the settings or served at PORT', async () => {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    response.end(JSON.stringify({ network: { name: 'A Test Network', kind: 'testnet' } }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const { port } = server.address()

  const outcomes = await Promise.all([
    demo({ COLOPHON_NETWORK: 'story-aeneid', COLOPHON_RPC_URL: `http://127.0.0.1:${port}` }).ended,
    demo({ PORT: String(port) }).ended,
  ])
  expect(outcomes).toEqual([
    { code: 1, output: expect.stringMatching(/^The demo fills only the sandbox.*COLOPHON_NETWORK names/) },
    { code: 1, output: expect.stringMatching(/^The demo fills only the sandbox.*is on A Test Network/) },
  ])
  expect(requests).toEqual(['/api/config'])
})
