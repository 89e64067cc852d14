import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { visitSite } from '#cli/test/visit-site.ts'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { createCreator, newMetadata } from '#core/work/test/creator.ts'

/** Someone who registers with another tool, and so can put anything at all in a record. */
export async function openOtherTool(site, account = privateKeyToAccount(generatePrivateKey())) {
  const creator = createCreator(site.network, account)
  await fundWallet(creator.client, creator)
  const [visit, { collection }] = await Promise.all([
    visitSite(site.url, account),
    creator.createCollection(),
  ])

  /** Stores text as it is, and anything else as JSON. */
  async function store(content) {
    const blob = new Blob([
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    ])
    const pack = await packFile(blob)
    await visit.store([{ blob, pack }])
    return { cid: pack.cid, uri: `ipfs://${pack.cid}`, hash: pack.sha256 }
  }

  /** Registers `document` as the IP metadata, with no NFT metadata. `pointers` overrides what goes on chain. */
  async function register(document, { pointers, ...options } = {}) {
    const { uri, hash } = document === undefined ? {} : await store(document)
    const metadata = {
      ...newMetadata(),
      nftMetadataURI: '',
      ipMetadataURI: uri ?? '',
      ...(hash && { ipMetadataHash: hash }),
      ...pointers,
    }
    const work = await creator.register(collection, { metadata, ...options })
    return { ...work, path: `/asset/${site.network.id}/${work.ipId}` }
  }

  return { ...creator, collection, visit, store, register }
}
