import { randomBytes, randomUUID } from 'node:crypto'
import { parseAbiItem } from 'viem'
import { expect } from 'vitest'
import { openSite } from '#cli/client/connect.ts'
import { putWithFetch } from '#cli/client/put-with-fetch.ts'
import { readConfig } from '#cli/client/read-config.ts'
import { createMemoryStore } from '#core/base/store.ts'
import { interceptFetch } from '#core/base/test/intercept.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { createUploader } from '#core/storage/uploader.ts'
import { connectWallet } from '#core/transactions/test/connect-wallet.ts'
import { Tab, until } from '#core/transactions/test/tab.ts'
import { findCollection } from '#core/work/collection/find-collection.ts'
import { createDraft } from '#core/work/draft.ts'
import { getProgress } from '#core/work/fields.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { checkHash } from '#core/work/metadata/check-hash.ts'
import { registerDraft } from '../register-draft.ts'

const transfer = parseAbiItem(
  'event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)',
)

/** One creator's draft on Review, with the chain, the wallet, the network and the clock under the test's control. */
class DraftTab extends Tab {
  stallMs = 30_000
  thumbnail = null

  constructor({ site, creator, wallet }) {
    super({ site, wallet, record: {}, perform: (store, options) => this.#register(store, options) })
    Object.assign(this, { creator, client: creator.client, network: interceptFetch() })
  }

  #register(store, options) {
    const { site, blob, stallMs, thumbnail } = this
    const uploader = createUploader({ callApi: site.callApi, put: putWithFetch, stallMs })
    const files = {
      read: async () => blob,
      pack: async () => ({ blob, pack: await packFile(blob) }),
      getThumbnail: async () => thumbnail,
    }
    const context = { site, wallet: this.wallet.toCoreWallet(), uploader, store, files }
    return registerDraft(context, getProgress(store.read(), site).submission, options)
  }

  /** Begins a draft of the file that was last picked, in place of the one before. */
  async startDraft(change) {
    const { file } = this.store.read()
    const blank = createDraft({
      id: randomUUID(),
      chainId: this.site.network.id,
      creator: '',
      now: new Date(),
    })
    const answers = { ...blank.answers, commercial: false, derivatives: true }
    const draft = {
      ...blank,
      file,
      answers,
      details: { ...blank.details, title: 'Harbour at dusk' },
      ...change,
    }
    await this.reload(() => Object.assign(this, { store: createMemoryStore(draft) }))
  }

  /** Chooses bytes that storage has never seen. */
  pick(size = 4096, mediaType = 'application/octet-stream') {
    this.blob = new Blob([randomBytes(size)])
    return this.store.save({ file: { id: randomUUID(), name: 'master.bin', mediaType, size } })
  }

  register = (consent = { fee: '0', share: 0 }) => this.start(consent)
  mine = () => this.client.mine({ blocks: 1 })

  /** Presses Register and gives the open prompt. From here on, blocks come only from `mine`. */
  async toPrompt() {
    await this.client.setAutomine(false)
    const prompt = this.wallet.hold('eth_sendTransaction')
    await this.register()
    return prompt
  }

  async toPending(options) {
    const before = this.wallet.sent.length
    ;(await this.toPrompt()).approve(options)
    await until(() => this.wallet.sent.length === before + 1)
    await this.expectActivity('register', 'Waiting for the network')
  }

  /** Presses Register on a chain that mines by itself again. */
  async retry() {
    await this.client.setAutomine(true)
    await this.register()
  }

  /** The work is registered and verifies, the wallet owns exactly one, and it was asked for `prompts` transactions. */
  async expectOne({ prompts, title = 'Harbour at dusk' }) {
    const { ipId } = await this.expectDone()
    const asset = await getAsset(this.client, { contracts: this.creator.contracts, ipId })
    const { ipMetadataURI: uri, ipMetadataHash: hash } = asset.metadata
    const bytes = await fetchDocument({ gateways: this.site.gateways, uri, maxBytes: 10_000 })
    expect(checkHash({ bytes, hash, uri })).toBe('verified')
    expect(JSON.parse(new TextDecoder().decode(bytes))).toMatchObject({ title })

    await this.mine()
    const to = this.wallet.address
    const works = await this.client.getLogs({ event: transfer, args: { to }, fromBlock: 0n, strict: true })
    expect({ works: works.length, prompts: this.wallet.transactionPrompts }).toEqual({ works: 1, prompts })
    return asset
  }
}

/** By default the wallet has its collection, so the one transaction left is the registration. */
export async function openDraft({ url }, { hasCollection = true } = {}) {
  const config = await readConfig(url)
  const { network } = config
  // The app's URL for the RPC is its own, so that a fault there spares the wallet and the test.
  const site = openSite(url, { ...config, network: { ...network, rpcUrl: `${network.rpcUrl}/?app` } })
  const { wallet, creator } = await connectWallet(network)
  if (hasCollection) await creator.createCollection()

  // As Review does when it opens.
  await findCollection(site, wallet.address)

  const tab = new DraftTab({ site, creator, wallet })
  await tab.pick()
  await tab.startDraft()
  return tab
}
