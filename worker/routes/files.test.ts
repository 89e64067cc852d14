import { numberToHex } from 'viem'
import { expect, test } from 'vitest'
import { setUpSite } from '../test/site.ts'
import { newAccount, refusal, signedIn, visit } from '../test/visitor.ts'

const site = await setUpSite()
const hash = (number) => numberToHex(number, { size: 32 })
const hint = (visitor, sha256, nftMetadataHash) => visitor.call('POST', '/files', { sha256, nftMetadataHash })
const hintsOf = async ({ address }, sha256) =>
  (await visit(site.worker).call('GET', `/files/${address}/${sha256}`)).body.nftMetadataHashes

test('a wallet’s hints for a file come back oldest first, once each, and 16 at most', async () => {
  const visitor = await signedIn(site.worker)
  const hashes = Array.from({ length: 18 }, (_, index) => hash(100 - index))
  for (const each of [hashes[0], ...hashes]) expect((await hint(visitor, hash(1), each)).status).toBe(204)

  expect(await hintsOf(visitor.account, hash(1))).toEqual(hashes.slice(0, 16))
  expect(await hintsOf(visitor.account, hash(2))).toEqual([])
  expect(await hintsOf(newAccount(), hash(1))).toEqual([])
})

test('a hint needs a session and two hashes', async () => {
  expect(await hint(visit(site.worker), hash(1), hash(2))).toMatchObject(refusal(401, 'sign-in-required'))
  expect(await hint(await signedIn(site.worker), hash(1), '0x12')).toMatchObject(refusal(400, 'bad-request'))
})

test('many hints go in one request, and one search finds a wallet’s among 1,000 files', async () => {
  const [visitor, other] = [await signedIn(site.worker), await signedIn(site.worker)]
  const hints = [3, 2, 5000].map((number) => ({ sha256: hash(number), nftMetadataHash: hash(number + 10) }))
  expect((await visitor.call('POST', '/files', hints)).status).toBe(204)
  await hint(other, hash(4), hash(14))

  const sha256s = Array.from({ length: 1001 }, (_, index) => hash(index))
  const search = (sha256s) =>
    visit(site.worker).call('POST', '/files/search', { address: visitor.account.address, sha256s })
  expect((await search(sha256s.slice(1))).body).toEqual({ hints: hints.slice(0, 2) })
  expect(await search(sha256s)).toMatchObject(refusal(400, 'bad-request'))
})

test('a file is looked up across wallets, oldest first, in the collections that each has named', async () => {
  const expected = []
  for (const number of [21, 20]) {
    const visitor = await signedIn(site.worker)
    const collection = newAccount().address
    await hint(visitor, hash(9), hash(number))
    await visitor.call('POST', '/collections', { collection })
    expected.push({ collection, nftMetadataHash: hash(number) })
  }
  const lookUp = (sha256) => visit(site.worker).call('GET', `/files/${sha256}`)
  expect((await lookUp(hash(9))).body).toEqual({ hints: expected, isWhole: true })
  expect((await lookUp(hash(8))).body).toEqual({ hints: [], isWhole: true })
  expect(await lookUp("' OR 1")).toMatchObject(refusal(400, 'bad-request'))
})
