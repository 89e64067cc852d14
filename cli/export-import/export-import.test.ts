import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { sha256, stringToBytes, zeroHash } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { shardBytes } from '#core/storage/pack/pack.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { startS3 } from '#core/storage/test/s3-stand-in.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { createCreator, newMetadata } from '#core/work/test/creator.ts'
import { packWork } from '#core/work/test/pack-work.ts'
import { describeFailure } from '../base/exit-after.ts'
import { openServices } from '../test/open-site.ts'
import { startProxy } from '../test/start-proxy.ts'
import { visitSite } from '../test/visit-site.ts'
import { runExport } from './run-export.ts'
import { runImport } from './run-import.ts'
import { flipLastByte, makeDag, noise, serveDags } from './test/dags.ts'

const { folder, network, gateway, startSite } = await openServices()
const [site, rpc, liar] = await Promise.all([
  startSite(),
  startProxy(network.rpcUrl),
  startProxy(gateway.url),
])
const front = await startProxy(site.url)
const deployment = join(folder, 'deployment.json')
await writeFile(deployment, JSON.stringify(network))

async function newCreator() {
  const key = generatePrivateKey()
  const creator = createCreator(network, privateKeyToAccount(key))
  await fundWallet(creator.client, creator)
  const [visit, { collection }] = await Promise.all([
    visitSite(site.url, creator.account),
    creator.createCollection(),
  ])

  async function publish(title, content, { thumbnail = null, recipient } = {}) {
    const blob = new Blob([content])
    const { files, metadata } = await packWork({
      details: { title, description: 'ipfs://not-a-file', creator: '', tags: [] },
      owner: creator.address,
      createdAt: new Date(0).toISOString(),
      media: { blob, type: 'audio/wav', pack: await packFile(blob) },
      thumbnail,
      packFile,
    })
    await visit.store(files)
    return { ...(await creator.register(collection, { metadata, recipient })), files }
  }
  return { ...creator, collection, publish, env: { COLOPHON_PRIVATE_KEY: key } }
}

async function run(command, subject, options) {
  const lines = []
  const { exitCode = 0, report = '' } = await command(subject, {
    env: {},
    ...options,
    print: (line) => lines.push(line),
  }).then(() => ({}), describeFailure)
  if (typeof report !== 'string') throw report
  return { exitCode, output: [...lines, report].join('\n') }
}

async function exportFrom({ address }, options) {
  const out = options.out ?? (await mkdtemp(join(folder, 'export-')))
  const outcome = await run(runExport, address, { ...options, out })
  return { ...outcome, out, manifest: JSON.parse(await readFile(join(out, 'manifest.json'), 'utf8')) }
}

const toPath = (uri) => uri.replace('ipfs://', '/ipfs/')
const read = async (uri) => new Uint8Array(await (await fetch(gateway.url + toPath(uri))).arrayBuffer())

const [ada, stranger] = await Promise.all([newCreator(), newCreator()])
const song = await ada.publish('Song', 'la', { thumbnail: new Blob(['cover']) })
const gift = await ada.publish('Gift', 'for you', { recipient: stranger.address })
const withoutSite = { env: { COLOPHON_NETWORK: deployment }, gateway: [gateway.url] }

test('with no site, it saves what a wallet made, and what it received only when asked', async () => {
  const statuses = ({ manifest }) => manifest.works.map(({ ipId, status }) => [ipId, status])
  expect(statuses(await exportFrom(ada, withoutSite))).toEqual([
    [song.ipId, 'own'],
    [gift.ipId, 'transferred'],
  ])
  const usual = await exportFrom(stranger, withoutSite)
  expect([statuses(usual), usual.exitCode]).toEqual([[], 0])
  expect(usual.output).toContain('Left out 1 work that others made.')
  expect(statuses(await exportFrom(stranger, { ...withoutSite, received: true }))).toEqual([
    [gift.ipId, 'received'],
  ])
})

test('a tampering gateway fails the export, and an honest one completes it', async () => {
  const { cid } = song.files[0].pack
  liar.break((answer, { url }) => {
    if (url.includes(cid)) answer.body = flipLastByte(answer.body)
  })
  const { out, exitCode, output, manifest } = await exportFrom(ada, { ...withoutSite, gateway: [liar.url] })
  const reason = `Not saved: ${liar.url} has a block that does not match its CID.`
  expect([exitCode, manifest.complete]).toEqual([2, false])
  expect(manifest.missing).toEqual([{ ipId: song.ipId, uri: `ipfs://${cid}`, reason }])
  expect(output).toContain(reason)
  expect((await readdir(join(out, 'cars'))).join()).not.toContain(cid)

  expect(await exportFrom(ada, { ...withoutSite, out })).toMatchObject({
    exitCode: 0,
    manifest: { complete: true },
  })
})

test('a scan that fails is not called complete, and loses nothing that was saved', async () => {
  const { out, manifest } = await exportFrom(ada, withoutSite)
  rpc.break((answer, { body }) => {
    const error = { code: -32602, message: 'Too many results' }
    if (body.includes('eth_getLogs'))
      answer.body = JSON.stringify({ id: JSON.parse(body).id, jsonrpc: '2.0', error })
  })
  const again = await exportFrom(ada, {
    ...withoutSite,
    out,
    env: { ...withoutSite.env, COLOPHON_RPC_URL: rpc.url },
  })
  expect(again).toMatchObject({ exitCode: 2, manifest: { complete: false, works: manifest.works } })
  expect(again.output).toContain('The list of works may be incomplete.')
})

test("a stranger's text reaches neither a path nor the terminal", async () => {
  const eve = await newCreator()
  const files = await makeDag({ 'a.txt': 'a' })
  const document = {
    title: 'Hi\u001b[2J\u200f',
    image: `ipfs://${files.root}/b.txt`,
    mediaUrl: 'ipfs://../../x\u009b2J',
  }
  const metadata = {
    ...newMetadata(),
    ipMetadataURI: `data:application/json;base64,${Buffer.from(JSON.stringify(document)).toString('base64')}`,
    nftMetadataURI: `ipfs://${files.root}/../../\u001b]0;x\u0007`,
  }
  await eve.register(eve.collection, { metadata })

  const { out, exitCode, output, manifest } = await exportFrom(eve, {
    ...withoutSite,
    gateway: [(await serveDags([files])).url],
  })
  expect(exitCode).toBe(2)
  expect(output).toContain('Hi[2J\\u{200f} (its metadata does not match its hash on the chain)')
  expect(output.replaceAll('\n', '')).not.toMatch(/\p{C}/u)
  expect(manifest.missing.map(({ uri, reason }) => [uri, reason])).toEqual([
    [`ipfs://${files.root}/../../\\u{1b}]0;x\\u{7}`, 'Not saved: it is not a link to IPFS.'],
    ['ipfs://../../x\\u{9b}2J', 'Not saved: it is not a link to IPFS.'],
    [document.image, 'Not saved: its folder has no such file.'],
  ])
  expect((await readdir(out, { recursive: true })).sort()).toEqual([
    'cars',
    `cars/${files.root}.car`,
    'manifest.json',
  ])
})

test('damaged CARs are named and not sent, and the valid ones are stored', async () => {
  const { out, manifest } = await exportFrom(ada, withoutSite)
  const [flipped, cut, swapped, lost, sound] = manifest.works
    .flatMap(({ cars }) => cars)
    .map((cid) => join(out, 'cars', `${cid}.car`))
  await writeFile(flipped, flipLastByte(await readFile(flipped)))
  await writeFile(cut, (await readFile(cut)).subarray(0, -1))
  await cp(sound, swapped)
  await rm(lost)

  const { exitCode, output } = await run(runImport, out, { site: site.url, env: ada.env })
  expect(exitCode).toBe(1)
  for (const line of [
    '3 of 7 CARs stored',
    `${flipped} has a block that does not match its CID`,
    `${cut} is cut short`,
    `${swapped} names another root`,
    `${lost} is missing`,
  ])
    expect(output).toContain(line)
})

test('an import that cannot be read back fails, and one to Pinata is refused', async () => {
  const { out } = await exportFrom(stranger, { ...withoutSite, received: true })
  const reconfigure = (changes) =>
    front.break((answer, { url }) => {
      if (url === '/api/config') answer.body = JSON.stringify({ ...JSON.parse(answer.body), ...changes })
    })

  reconfigure({ gateways: [(await serveDags([])).url] })
  expect(await run(runImport, out, { site: front.url, env: ada.env })).toEqual({
    exitCode: 2,
    output: expect.stringContaining('was sent, and cannot be read back'),
  })
  reconfigure({ storage: { kind: 'pinata', url: liar.url } })
  expect(await run(runImport, out, { site: front.url, env: ada.env })).toEqual({
    exitCode: 1,
    output: expect.stringContaining('stores files with pinata, which gives each upload a CID of its own.'),
  })
})

test('mistakes exit with 1, and say what to do', async () => {
  const { out, manifest } = await exportFrom(ada, withoutSite)
  async function withManifest(changes) {
    const copy = await mkdtemp(join(folder, 'export-'))
    await writeFile(join(copy, 'manifest.json'), JSON.stringify({ ...manifest, ...changes }))
    return copy
  }
  const importing = { site: site.url, env: ada.env }
  for (const [command, subject, options, words] of [
    [runExport, '0x12', withoutSite, "is not a wallet's address"],
    [runExport, ada.address, { gateway: [gateway.url] }, 'Name a site with --site'],
    [runExport, ada.address, { env: withoutSite.env }, 'name an IPFS gateway'],
    [runExport, ada.address, { site: 'works' }, '--site must be an http or https URL'],
    [runExport, ada.address, { ...withoutSite, maxSize: 'big' }, '--max-size must be'],
    [runExport, ada.address, { ...withoutSite, out: deployment }, 'cannot write to'],
    [runExport, stranger.address, { ...withoutSite, out }, 'another wallet'],
    [runImport, folder, importing, 'has no manifest.json'],
    [runImport, out, { site: site.url }, 'Set COLOPHON_PRIVATE_KEY'],
    [runImport, out, { ...importing, env: { COLOPHON_PRIVATE_KEY: '0x12' } }, 'must be a private key'],
    [runImport, await withManifest({ version: 2 }), importing, 'a newer Colophon'],
    [
      runImport,
      await withManifest({ works: [{ ...manifest.works[0], cars: ['../x'] }] }),
      importing,
      'is damaged',
    ],
  ])
    expect(await run(command, subject, options)).toEqual({
      exitCode: 1,
      output: expect.stringContaining(words),
    })
})

// Last, because it wipes the store that the others read.
test('works survive the loss of their store, with nothing changed on the chain', {
  timeout: 240_000,
}, async () => {
  const bo = await newCreator()
  const album = await bo.publish('Album', noise('album', shardBytes + 1000), {
    thumbnail: new Blob(['art']),
  })
  // Another tool's work: CIDv0, its own chunking, and both links into folders.
  const scan = noise('scan', 5000)
  const pictures = await makeDag({ 'a scan.png': scan }, { chunk: 1000, width: 3 })
  const document = JSON.stringify({ name: 'Scan', image: `ipfs://${pictures.root}/a%20scan.png` })
  const tokens = await makeDag({ meta: { '1.json': document } })
  const metadata = {
    ipMetadataURI: '',
    ipMetadataHash: zeroHash,
    nftMetadataURI: `ipfs://${tokens.root}/meta/1.json`,
    nftMetadataHash: sha256(stringToBytes(document)),
  }
  const foreign = await bo.register(bo.collection, { metadata })
  const head = await bo.client.getBlockNumber({ cacheTime: 0 })

  const elsewhere = await serveDags([pictures, tokens], { offers: 'car' })
  const { out, manifest, exitCode } = await exportFrom(bo, { site: site.url, gateway: [elsewhere.url] })
  expect(exitCode).toBe(0)
  expect(manifest).toMatchObject({ version: 1, chainId: network.id, complete: true, missing: [] })
  expect(manifest.works.map(({ title, integrity, cars }) => [title, integrity, cars.length])).toEqual([
    ['Album', 'verified', 4],
    ['Scan', 'verified', 2],
  ])
  expect(await readdir(out)).toEqual(['cars', 'manifest.json'])

  const tables = ['blobs', 'blocks', 'registry', 'uploads', 'allocations'].map((name) =>
    join(folder, 'storage', name),
  )
  for (const table of tables) {
    await rm(table, { recursive: true })
    await mkdir(table)
  }
  for (const { pack } of album.files)
    expect((await fetch(`${gateway.url}/ipfs/${pack.cid}`)).status).toBe(404)

  const imported = await run(runImport, out, { site: site.url, env: bo.env })
  expect(imported).toEqual({
    exitCode: 0,
    output: expect.stringContaining('6 of 6 CARs stored and read back.'),
  })

  const [own, other] = await Promise.all(
    [album, foreign].map(async ({ ipId }) => (await getAsset(bo.client, { ...network, ipId })).metadata),
  )
  const ip = await read(own.ipMetadataURI)
  const { mediaUrl, mediaHash, image, imageHash } = JSON.parse(Buffer.from(ip))
  expect(sha256(ip)).toBe(own.ipMetadataHash)
  for (const [uri, hash] of [
    [own.nftMetadataURI, own.nftMetadataHash],
    [mediaUrl, mediaHash],
    [image, imageHash],
    [other.nftMetadataURI, other.nftMetadataHash],
    [JSON.parse(document).image, sha256(scan)],
  ])
    expect(`0x${Buffer.from(await crypto.subtle.digest('SHA-256', await read(uri))).toString('hex')}`).toBe(
      hash,
    )
  expect(await bo.client.getBlockNumber({ cacheTime: 0 })).toBe(head)

  const bucket = await startS3()
  onTestFinished(bucket.close)
  const moved = await startSite(bucket.settings)
  expect(await run(runImport, out, { site: moved.url, env: bo.env })).toMatchObject({ exitCode: 0 })
  expect([...bucket.objects.values()].sort()).toEqual(manifest.works.flatMap(({ cars }) => cars).sort())
})
