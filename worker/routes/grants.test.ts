import { Delegation } from '@ucanto/core'
import { expect, test } from 'vitest'
import { pack } from '../test/pack.ts'
import { setUpSite } from '../test/site.ts'
import { anyAgent, blobClaim, newAccount, refusal, signedIn, uploadClaim, visit } from '../test/visitor.ts'

const site = await setUpSite()
const MiB = 2 ** 20

test('a grant needs a session of the wallet that asks', async () => {
  const request = { address: newAccount().address, agent: anyAgent, uploads: [uploadClaim(10)] }
  const other = await signedIn(site.worker)

  for (const visitor of [visit(site.worker), other])
    expect(await visitor.call('POST', '/grants', request)).toMatchObject(refusal(401, 'sign-in-required'))
  expect(await other.used()).toBe(0)
  const lowercase = { ...request, address: other.account.address.toLowerCase() }
  expect((await other.call('POST', '/grants', lowercase)).status).toBe(200)
})

test('a file of exactly the limit passes; a larger one, or one hidden in the index, does not', async () => {
  const limitBytes = 4 * MiB
  const visitor = await signedIn(await site.start({ COLOPHON_FILE_LIMIT: '4MiB' }))
  const tooLarge = refusal(413, 'file-too-large', { limitBytes })

  expect(await visitor.grant([(await pack(limitBytes + 8192, 2 * MiB)).claim])).toMatchObject(tooLarge)
  expect(await visitor.grant([uploadClaim(9), { ...uploadClaim(9), index: blobClaim(MiB) }])).toMatchObject(
    tooLarge,
  )
  expect(await visitor.used()).toBe(0)
  expect((await visitor.grant([(await pack(limitBytes, 2 * MiB)).claim])).status).toBe(200)
})

test('a 2 GiB file in 512 shards is one grant', async () => {
  const visitor = await signedIn(site.worker)
  const shards = Array.from({ length: 512 }, () => blobClaim(4 * MiB + 500))
  const { body } = await visitor.grant([{ ...uploadClaim(2), shards, index: blobClaim(200_000) }])

  const { ok: delegation } = await Delegation.extract(Buffer.from(body.delegations[0], 'base64'))
  expect(delegation.capabilities).toHaveLength(512 + 3)
  expect(await visitor.used()).toBe(2048 * MiB + 512 * 500 + 200_000)
})

test('a malformed request is refused and costs nothing', async () => {
  const visitor = await signedIn(site.worker)
  const upload = uploadClaim(10)
  const bad = refusal(400, 'bad-request')

  for (const size of [0, -5, 1.5, '10', null, 2 ** 53])
    expect(await visitor.grant([{ ...upload, shards: [blobClaim(size)] }]), `size ${size}`).toMatchObject(bad)
  for (const digest of ['0x12', `0x${'g'.repeat(64)}`, `0x${'a'.repeat(66)}`, undefined])
    expect(await visitor.grant([{ ...upload, index: { digest, size: 1 } }]), digest).toMatchObject(bad)
  for (const agent of ['', 'did:web:example.com', 'did:key:nonsense'])
    expect(await visitor.grant([upload], agent), agent).toMatchObject(bad)
  for (const uploads of [
    [],
    [{ ...upload, root: 'cat' }],
    [{ ...upload, shards: [] }],
    Array(257).fill(upload),
  ])
    expect(await visitor.grant(uploads)).toMatchObject(bad)
  for (const text of ['{', 'null', '']) expect(await visitor.call('POST', '/grants', text)).toMatchObject(bad)
  expect(await visitor.used()).toBe(0)
})
