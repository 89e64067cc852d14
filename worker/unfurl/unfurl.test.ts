import { readFile } from 'node:fs/promises'
import { sha256, stringToBytes, zeroHash } from 'viem'
import { afterAll, expect, test, vi } from 'vitest'
import { listen } from '#cli/process/listen.ts'
import { startStore } from '#cli/sandbox/storage/test/connect.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { toGatewayUrl } from '#core/storage/gateway/parse-uri.ts'
import { endless, never, serve } from '#core/storage/test/serve.ts'
import { encodeCreateCollection, parseCollectionCreated } from '#core/work/collection/create-collection.ts'
import { spellings, v1 } from '#core/work/metadata/test/spellings.ts'
import { newMetadata } from '#core/work/test/creator.ts'
import { setUpSite } from '../test/site.ts'
import { signedIn } from '../test/visitor.ts'

const [site, { network, contracts, newCreator }, store] = await Promise.all([
  setUpSite(),
  openSandbox(),
  startStore(),
])
const liar = await listen(0, () => ({ fetch: () => Response.json({ title: 'A lie' }) }))
afterAll(() => Promise.all([store.close(), liar.close()]))

const creator = await newCreator()
const { collection } = await creator.createCollection()
const picture = await store.put(await readFile('e2e/files/harbour.jpg'))
const pictureUrl = `${store.gateway.url}/ipfs/${picture}`

const start = (gateways = [store.gateway.url], rpcUrl = network.rpcUrl) =>
  site.start({ COLOPHON_GATEWAYS: gateways.join() }, { network: { ...network, rpcUrl } })

async function register(document, { by = creator, into = collection, recipient, pointers } = {}) {
  const text = JSON.stringify(document)
  const metadata = {
    ...newMetadata(),
    nftMetadataURI: '',
    ipMetadataURI: `ipfs://${await store.put(text)}`,
    ipMetadataHash: sha256(stringToBytes(text)),
    ...pointers,
  }
  return `/asset/${network.id}/${(await by.register(into, { metadata, recipient })).ipId}`
}

/** The page's title and tags, still escaped. */
async function unfurl(worker, path, headers) {
  const response = await fetch(worker.url + path, { headers })
  expect(response.status).toBe(200)
  const text = await response.text()
  const tags = [...text.matchAll(/<meta \w+="([\w:]+)" content="([^"]*)" \/>/g)].map(([, ...tag]) => tag)
  return { text, title: /<title>(.*)<\/title>/.exec(text)[1], ...Object.fromEntries(tags) }
}

const plain = (worker) => ({
  title: 'Colophon',
  'og:title': 'Colophon',
  'og:image': `${worker.url}/card.png`,
})

test('the worker reads IPFS links as the page does, and never leaves the CID', () => {
  const toIpfsPath = (uri) => toGatewayUrl(liar.url, uri)?.slice(liar.url.length)
  for (const [uri, content] of spellings) expect([uri, toIpfsPath(uri)]).toEqual([uri, `/ipfs/${content}`])
  for (const path of ['../../api', '%2e%2e/x', '..%2fx', '..\\x'])
    expect(toIpfsPath(`ipfs://${v1}/${path}`)).toBeUndefined()
})

test('a work’s card has its title and picture, escaped, past a gateway that lies', async () => {
  const worker = await start([liar.url, store.gateway.url])
  const path = await register({
    title: `</title><script>"$&'`,
    description: `Two\nlines\u202e ${'w'.repeat(900)}`,
    creators: [null, { name: 'Pen & Name' }],
    image: `https://closed.example/ipfs/${picture}`,
  })
  const etag = (await fetch(worker.url)).headers.get('ETag')
  const card = await unfurl(worker, path, { 'If-None-Match': etag })
  const title = '&lt;/title&gt;&lt;script&gt;&quot;$&amp;&#39;'
  expect(card).toMatchObject({
    title: `${title} · Colophon`,
    'og:title': title,
    'twitter:title': title,
    'og:description': `By Pen &amp; Name. Two lines ${'w'.repeat(289)}…`,
    'og:url': worker.url + path,
    'og:image': pictureUrl,
    'twitter:image': pictureUrl,
  })
  expect(card.text).not.toContain('<script')
})

test('a creator who is written as a bare name is credited, as on the page', async () => {
  const path = await register({ title: 'Tide', description: 'At dusk.', creators: ['Ada'] })
  expect(await unfurl(await start(), path)).toMatchObject({ 'og:description': 'By Ada. At dusk.' })
})

test('a card keeps its title when no gateway answers for its picture', async () => {
  const path = await register({ title: 'Tide', image: picture })
  const gateway = await serve((request) =>
    request.method === 'HEAD' ? never(request) : fetch(store.gateway.url + new URL(request.url).pathname),
  )
  const worker = await start([gateway, await serve(never), await serve(never)])
  expect(await unfurl(worker, path)).toMatchObject({
    'og:title': 'Tide',
    'og:image': `${worker.url}/card.png`,
  })
})

test('a card makes at most 24 requests of an RPC that refuses all but the smallest', async () => {
  const rpc = vi.fn(async (request) => {
    const body = await request.text()
    if (body.length > 1500) return new Response(null, { status: 413 })
    const headers = { 'Content-Type': 'application/json' }
    return Response.json(await (await fetch(network.rpcUrl, { method: 'POST', headers, body })).json())
  })
  const artist = await newCreator()
  const { collection: into, receipt } = await artist.createCollection()
  for (const title of ['One', 'Two']) await register({ title }, { by: artist, into })
  const worker = await start(undefined, await serve(rpc))
  const path = `/portfolio/${network.id}/${artist.address}?c=${into}-${receipt.blockNumber}`
  expect(await unfurl(worker, path)).toMatchObject(plain(worker))
  expect(rpc).toHaveBeenCalledTimes(24)
})

test('unverified metadata makes a card, and mismatched metadata does not', async () => {
  const worker = await start()
  const inline = '{"name":"Marée"}'
  const svg = await store.put('<svg xmlns="http://www.w3.org/2000/svg"/>')
  for (const pointers of [
    { ipMetadataHash: zeroHash },
    { ipMetadataHash: sha256(stringToBytes(JSON.stringify({ title: 'Marée', image: svg }, null, 2))) },
    { ipMetadataURI: `data:application/json,${encodeURIComponent(inline)}`, ipMetadataHash: zeroHash },
    {
      ipMetadataURI: `data:;base64,${Buffer.from(inline).toString('base64')}`,
      ipMetadataHash: sha256(stringToBytes(inline)),
    },
  ]) {
    const card = await unfurl(worker, await register({ title: 'Marée', image: svg }, { pointers }))
    expect(card).toMatchObject({ 'og:title': 'Marée', 'og:image': `${worker.url}/card.png` })
  }

  for (const path of [
    await register({ title: 'Tide', image: picture }, { pointers: { ipMetadataHash: sha256('0x01') } }),
    await register({ title: ['Tide'], image: 7, creators: 'x' }),
    await register({ title: 'Tide', description: 'w'.repeat(256 * 1024) }),
    `/asset/${network.id}/${contracts.WIP}`,
    (await register({ title: 'Tide' })).replace(`/${network.id}/`, '/1/'),
  ])
    expect(await unfurl(worker, path)).toMatchObject(plain(worker))
})

test('only the configured gateways are asked, whatever a link or a redirect names', async () => {
  const asked = vi.fn(() => Response.json({ title: 'Elsewhere' }))
  const elsewhere = await serve(asked)
  const worker = await start([await serve(() => Response.redirect(elsewhere)), await serve(endless)])
  for (const ipMetadataURI of [`${elsewhere}/1.json`, `${elsewhere}/ipfs/${v1}`]) {
    const path = await register({}, { pointers: { ipMetadataURI, ipMetadataHash: zeroHash } })
    expect(await unfurl(worker, path)).toMatchObject(plain(worker))
  }
  expect(asked).not.toHaveBeenCalled()
})

test('a person does not wait for a slow RPC, whose answer is kept for the next visitor', async () => {
  let release = () => {}
  const held = new Promise((resolve) => (release = resolve))
  const rpc = vi.fn(async (request) => {
    const body = await request.text()
    await held
    const answer = await fetch(network.rpcUrl, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    })
    return Response.json(await answer.json())
  })
  const worker = await start(undefined, await serve(rpc))
  const path = await register({ title: 'Tide', image: picture })
  expect(await unfurl(worker, path, { 'Sec-Fetch-Dest': 'document' })).toMatchObject(plain(worker))

  // Had the page waited for the lookup's own time limit, that failure would be what is kept.
  release()
  await expect.poll(async () => (await unfurl(worker, path))['og:title']).toBe('Tide')
  rpc.mockClear()
  expect(await unfurl(worker, `${path}?from=chat`)).toMatchObject({ 'og:image': pictureUrl })
  expect(rpc).not.toHaveBeenCalled()
})

test('an unfurler gets the plain page from an RPC that never answers', async () => {
  const worker = await start(undefined, await serve(never))
  expect(await unfurl(worker, `/asset/${network.id}/${contracts.WIP}`)).toMatchObject(plain(worker))
})

test('a portfolio’s card comes only from collections that the chain confirms', async () => {
  const worker = await start()
  const [artist, forger] = await Promise.all([newCreator(), newCreator()])
  const own = await artist.createCollection()
  const mine = { by: artist, into: own.collection }
  await register({ title: 'Older', image: picture }, mine)
  await register({ title: 'Newer', creators: [{ name: 'Pen Name', address: artist.address }] }, mine)
  const given = { creators: [{ name: 'New owner', address: artist.address }] }
  await register(given, { ...mine, recipient: forger.address })

  // A collection in the artist's name that somebody else made.
  const call = encodeCreateCollection({ contracts, owner: artist.address, name: 'Fake', symbol: 'FAKE' })
  const receipt = await forger.transact(call)
  const fake = parseCollectionCreated(receipt, { contracts })
  await register({ title: 'Planted', image: picture }, { by: artist, into: fake })

  const path = `/portfolio/${network.id}/${artist.address}`
  const card = { title: 'Works by Pen Name · Colophon', 'og:image': pictureUrl }
  expect(await unfurl(worker, `${path}?c=${fake}-${receipt.blockNumber}`)).toMatchObject(plain(worker))
  expect(await unfurl(worker, `${path}?c=${own.collection}-${own.receipt.blockNumber}`)).toMatchObject(card)

  await register({ title: 'Not theirs', image: picture }, { recipient: artist.address })
  const visitor = await signedIn(worker, { account: artist.account, chainId: network.id })
  for (const hint of [collection, contracts.WIP, own.collection])
    await visitor.call('POST', '/collections', { collection: hint })
  expect(await unfurl(worker, path)).toMatchObject(card)
})
