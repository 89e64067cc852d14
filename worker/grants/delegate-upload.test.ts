import { randomBytes } from 'node:crypto'
import { uploadServiceConnection } from '@storacha/client/service'
import { Blob as Blobs, Index, Upload } from '@storacha/upload-client'
import { Delegation, DID, delegate, invoke } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { expect, onTestFinished, test } from 'vitest'
import { startGateway } from '#cli/sandbox/gateway/routes.ts'
import { pack } from '../test/pack.ts'
import { setUpSite } from '../test/site.ts'
import { signedIn } from '../test/visitor.ts'

const site = await setUpSite()
const MiB = 2 ** 20
const unauthorized = { name: 'Unauthorized' }

async function getGrant(file, worker = site.worker) {
  const agent = await ed25519.generate()
  const { body } = await (await signedIn(worker)).grant([file.claim], agent.did())
  const { ok: delegation } = await Delegation.extract(Buffer.from(body.delegations[0], 'base64'))

  const audience = DID.parse(site.storage.did)
  const connection = uploadServiceConnection({ url: new URL(site.storage.url), id: audience })
  const conf = { issuer: agent, audience, with: body.space, proofs: [delegation] }
  const options = { connection, retries: 0, receiptsEndpoint: `${site.storage.url}/receipt/` }
  const attempt = async (can, nb, overrides = {}) => {
    const capability = { can, with: body.space, nb }
    return (await invoke({ ...conf, capability, ...overrides }).execute(connection)).out
  }
  return { ...body, agent, delegation, conf, options, attempt }
}

const blobOf = ({ link, bytes }, size = bytes.length) => ({ blob: { digest: link.multihash.bytes, size } })

test('the granted upload is accepted, and reads back', async () => {
  const file = await pack(3 * MiB, 1.5 * MiB)
  const { conf, options } = await getGrant(file)
  expect(file.shards).toHaveLength(3)

  for (const { link, bytes } of [...file.shards, file.index])
    await Blobs.add(conf, link.multihash, bytes, options)
  await Index.add(conf, file.index.link, options)
  await Upload.add(
    conf,
    file.root,
    file.shards.map(({ link }) => link),
    options,
  )

  const gateway = await startGateway({ port: 0, dataDir: site.folder })
  onTestFinished(gateway.close)
  const stored = await (await fetch(`${gateway.url}/ipfs/${file.root}`)).arrayBuffer()
  expect(Buffer.from(stored).equals(file.bytes)).toBe(true)
})

test('a grant names its blobs, index and root, and lasts 15 minutes', async () => {
  const file = await pack(100)
  const { delegation, space, agent, expiresAt } = await getGrant(file)

  const plain = (value) => JSON.parse(JSON.stringify(value, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)))
  expect(plain(delegation.capabilities)).toEqual(
    plain([
      { with: space, can: 'upload/add', nb: { root: file.root, shards: [file.shards[0].link] } },
      { with: space, can: 'space/index/add', nb: { index: file.index.link } },
      { with: space, can: 'space/blob/add', nb: blobOf(file.shards[0]) },
      { with: space, can: 'space/blob/add', nb: blobOf(file.index) },
    ]),
  )
  expect(delegation.audience.did()).toBe(agent.did())
  expect(delegation.expiration * 1000).toBe(Date.parse(expiresAt))
  expect((Date.parse(expiresAt) - Date.now()) / 60_000).toBeCloseTo(15, 0)
})

test('a claim with no index is granted its shards and nothing else', async () => {
  const file = await pack(100)
  const { delegation } = await getGrant({ claim: { ...file.claim, index: undefined } })
  expect(delegation.capabilities.map(({ can, nb }) => [can, nb.blob.size])).toEqual([
    ['space/blob/add', file.shards[0].bytes.length],
  ])
})

test('other bytes, a larger size, and another index, root or shard are refused', async () => {
  const [file, other] = [await pack(100), await pack(100)]
  const { attempt } = await getGrant(file)
  const [shard] = file.shards

  for (const [can, nb] of [
    ['space/blob/add', blobOf(other.shards[0])],
    ['space/blob/add', blobOf(shard, shard.bytes.length + 1)],
    ['space/index/add', { index: other.index.link }],
    ['upload/add', { root: other.root, shards: [shard.link] }],
    ['upload/add', { root: file.root, shards: [shard.link, other.shards[0].link] }],
  ])
    expect(await attempt(can, nb), can).toMatchObject({ error: unauthorized })
  expect(await attempt('space/blob/add', blobOf(shard))).toHaveProperty('ok')
})

test('other bytes under the granted digest are refused', async () => {
  const file = await pack(100)
  const { conf, options } = await getGrant(file)
  const [{ link, bytes }] = file.shards

  const other = new Uint8Array(randomBytes(bytes.length))
  await expect(Blobs.add(conf, link.multihash, other, options)).rejects.toThrow(/upload failed: 4\d\d/)
})

test('a body longer than was paid for is refused, though its digest is the granted one', async () => {
  const file = await pack(50_000)
  const [{ link, bytes, claim }] = file.shards
  claim.size = 10
  const { conf, options } = await getGrant(file)

  const fetchWithUploadProgress = (url, { headers }) => {
    const withoutLength = Object.entries(headers).filter(([name]) => name.toLowerCase() !== 'content-length')
    return fetch(url, { method: 'PUT', headers: withoutLength, body: bytes })
  }
  await expect(
    Blobs.add(conf, link.multihash, bytes.slice(0, 10), { ...options, fetchWithUploadProgress }),
  ).rejects.toThrow(/upload failed: 4\d\d/)
})

test('an expired grant is refused', async () => {
  const file = await pack(100)
  const { attempt, expiresAt } = await getGrant(file, await site.start({ COLOPHON_GRANT_SECONDS: '1' }))

  await expect.poll(Date.now, { timeout: 5000 }).toBeGreaterThan(Date.parse(expiresAt))
  expect(await attempt('space/blob/add', blobOf(file.shards[0]))).toMatchObject({
    error: { ...unauthorized, message: expect.stringContaining('expired') },
  })
})

test('another agent is refused, and passing the grant on does not widen it', async () => {
  const [file, other] = [await pack(100), await pack(100)]
  const { attempt, agent, delegation, space } = await getGrant(file)
  const issuer = await ed25519.generate()
  const refused = { error: unauthorized }

  expect(await attempt('space/blob/add', blobOf(file.shards[0]), { issuer })).toMatchObject(refused)

  const capabilities = [{ with: space, can: '*' }]
  const proofs = [await delegate({ issuer: agent, audience: issuer, capabilities, proofs: [delegation] })]
  expect(await attempt('space/blob/add', blobOf(other.shards[0]), { issuer, proofs })).toMatchObject(refused)
})

test('listing and removal are refused', async () => {
  const file = await pack(100)
  const { attempt } = await getGrant(file)

  for (const [can, nb] of [
    ['space/blob/list', {}],
    ['upload/list', {}],
    ['space/blob/remove', { digest: file.shards[0].link.multihash.bytes }],
    ['upload/remove', { root: file.root }],
  ])
    expect(await attempt(can, nb), can).toMatchObject({ error: unauthorized })
})
