import { randomBytes } from 'node:crypto'
import { sha256 } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { openTestSite } from '#cli/test/open-site.ts'
import { answerWith, hang, refuseConnection } from '#core/base/test/intercept.ts'
import { startPinata } from '#core/storage/test/pinata-stand-in.ts'
import { startS3 } from '#core/storage/test/s3-stand-in.ts'
import { until } from '#core/transactions/test/tab.ts'
import { openDraft } from './test/draft-tab.ts'

const site = await openTestSite()
// Storacha's client warns of each failed request.
vi.spyOn(console, 'warn').mockImplementation(() => {})
const gateway = site.gateway.url
const isPut = ({ method }) => method === 'PUT'

/** Each fault stops a run of the same draft before any transaction is asked for. After the last, the work registers. */
async function expectToOutlast(tab, faults) {
  for (const [name, [where, fault, step, code]] of Object.entries(faults)) {
    tab.network.add(where, fault)
    await tab.register()
    await tab.expectStop(step, code, name)
    expect(tab.wallet.transactionPrompts, name).toBe(0)
    tab.network.clear()
  }
  tab.stallMs = 30_000
  await tab.register()
}

test('storage and the gateway fail in one way after another', async () => {
  const tab = await openDraft(site)
  await expectToOutlast(tab, {
    'storage refuses writes while reads work': [isPut, answerWith(403), 'upload', 'storage-refused'],
    'storage fails mid-upload': [isPut, refuseConnection, 'upload', 'storage-unreachable'],
    'storage claims success without the bytes': [isPut, answerWith(200), 'upload', 'storage-refused'],
    'the gateway cannot find what was stored': [gateway, answerWith(404), 'read-back', 'stored-file-missing'],
    'the gateway returns wrong bytes': [
      gateway,
      answerWith(200, randomBytes(4096)),
      'read-back',
      'stored-file-differs',
    ],
  })
  await tab.expectOne({ prompts: 1 })
})

test('storage stalls', async () => {
  const tab = await openDraft(site)
  tab.stallMs = 1500
  await expectToOutlast(tab, { stall: [isPut, hang, 'upload', 'upload-stalled'] })
  await tab.expectOne({ prompts: 1 })
})

test('while any service is down no transaction is asked for, and afterwards the work registers', async () => {
  const tab = await openDraft(site, { hasCollection: false })
  await expectToOutlast(tab, {
    'the RPC': [tab.site.network.rpcUrl, refuseConnection, 'balance', 'rpc-unreachable'],
    'the worker': [`${site.url}/api`, refuseConnection, 'grant', 'worker-unreachable'],
    storage: [site.storage.url, refuseConnection, 'upload', 'storage-unreachable'],
    'the gateway': [gateway, refuseConnection, 'read-back', 'gateway-unreachable'],
  })
  await tab.expectOne({ prompts: 2 })
})

const grantSeconds = 3
const strictSite = await site.startSite({
  COLOPHON_GRANT_SECONDS: `${grantSeconds}`,
  COLOPHON_WALLET_QUOTA: '100000',
})

describe('with short grants and a small quota', () => {
  /** Holds storage's PUTs until the first grant has expired. */
  function outlastGrant({ network }, meanwhile) {
    let expired: Promise<void> | undefined
    network.add(isPut, async () => {
      const expiresBy = Date.now() + (grantSeconds + 1) * 1000
      expired ??= until(() => Date.now() > expiresBy).then(meanwhile)
      await expired
    })
  }

  test('a grant that expires mid-upload is renewed with no prompt', async () => {
    const tab = await openDraft(strictSite)
    outlastGrant(tab)
    await tab.register()
    await tab.expectOne({ prompts: 1 })
    const grants = tab.network.requests.filter(({ url, ok }) => ok && url.endsWith('/api/grants'))
    expect(grants.length).toBeGreaterThan(1)
    expect(tab.wallet.prompts).toEqual(['personal_sign', 'eth_sendTransaction'])
  })

  test('when the sign-in expires mid-upload, the wallet is asked for another', async () => {
    const tab = await openDraft(strictSite)
    outlastGrant(tab, () => tab.site.callApi('/api/session', { method: 'DELETE' }))
    await tab.register()
    await tab.expectOne({ prompts: 1 })
    expect(tab.wallet.prompts).toEqual(['personal_sign', 'personal_sign', 'eth_sendTransaction'])
  })

  test('the quota runs out, and a smaller file finishes the same draft', async () => {
    const tab = await openDraft(strictSite)
    await tab.pick(200_000)
    await tab.register()
    await tab.expectStop('grant', 'quota-exceeded')
    await tab.pick()
    await tab.register()
    await tab.expectOne({ prompts: 1 })
  })
})

test.each([
  ['pinata', startPinata],
  ['s3', startS3],
])('a work is registered with %s, stored once, and only once', async (kind, start) => {
  const provider = await start()
  onTestFinished(() => provider.close())
  const tab = await openDraft(await site.startSite({}, provider.settings), { hasCollection: false })
  const uploads = () =>
    provider.requests.filter(({ method, url }) => ['PUT', 'POST'].includes(method) && !url.endsWith('/sign'))
  expect(tab.site.storage).toEqual({ kind, url: provider.url, local: false })

  await tab.pick(50_000, 'image/jpeg')
  tab.thumbnail = new Blob([randomBytes(999)], { type: 'image/webp' })
  tab.network.add(`${provider.gateway}/ipfs/`, refuseConnection)
  await tab.register()
  await tab.expectStop('read-back', 'gateway-unreachable')
  expect(tab.wallet.transactionPrompts).toBe(0)
  // The picture, its thumbnail and two documents.
  expect(uploads()).toHaveLength(4)

  await tab.reload(tab.network.clear)
  await tab.register()
  const { metadata } = await tab.expectOne({ prompts: 2 })
  async function read(uri, hash) {
    const bytes = Buffer.from(await (await fetch(`${provider.gateway}/ipfs/${uri.slice(7)}`)).arrayBuffer())
    expect(sha256(bytes)).toBe(hash)
    return bytes
  }
  await read(metadata.nftMetadataURI, metadata.nftMetadataHash)
  const work = JSON.parse(await read(metadata.ipMetadataURI, metadata.ipMetadataHash))
  await read(work.mediaUrl, work.mediaHash)
  await read(work.image, work.imageHash)

  await tab.startDraft()
  await tab.register()
  await tab.expectStop('duplicate', 'duplicate')
  expect(tab.wallet.transactionPrompts).toBe(2)
  expect(uploads()).toHaveLength(4)
})
