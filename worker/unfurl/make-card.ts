import type { Address, Hex } from 'viem'
import { shorten } from '#core/base/format.ts'
import { tidyLine, truncate } from '#core/base/text.ts'
import { type CollectionHint, parseSharedHints } from '#core/portfolio/share-link.ts'
import type { Network } from '#core/rpc/network.ts'
import type { Config } from '#core/site/api.ts'
import { parseLink } from '#core/site/links.ts'
import { type FoundFile, findFile } from '#core/storage/gateway/fetch-file.ts'
import type { FetchPolicy } from '#core/storage/gateway/fetch-from-gateways.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { fetchMetadata } from '#core/work/metadata/fetch-metadata.ts'
import { type Listing, readListing } from '#core/work/metadata/read-metadata.ts'
import type { AppContext } from '../env.ts'
import { listHints } from '../routes/collections.ts'
import type { Card } from './card.ts'
import { type CardClient, createCardClient, getLatestAssets, isCreator } from './read-chain.ts'

/** The page that a link opens. Only a portfolio has `hints`. */
export type CardTarget = { kind: 'asset' | 'portfolio'; address: Address; hints: CollectionHint[] }

type Lookup = { client: CardClient; config: Config; signal: AbortSignal }

const maxCollections = 3
const worksToTry = 3

/** Only the site's gateways are fetched. A redirect could lead anywhere, and a download gets no extra time. */
const policy: FetchPolicy = {
  timeoutMs: 2_000,
  init: { redirect: 'manual' },
  middleware: (send) => (request, read) => send(request, (response) => read(response, () => {})),
}

export function parseCardTarget({ pathname, search }: URL, network: Network): CardTarget | undefined {
  const [, kind, chainId = '', text = ''] = /^\/(asset|portfolio)\/(\w+)\/(\w+)\/?$/.exec(pathname) ?? []
  const { value: address } = parseLink({ chainId, address: text }, network)
  if (!address) return undefined
  if (kind === 'asset') return { kind, address, hints: [] }
  const hints = parseSharedHints(search).filter(({ block }) => block !== undefined)
  return { kind: 'portfolio', address, hints: hints.slice(0, maxCollections) }
}

/** What the services that draw cards accept. None takes an SVG. */
function fitsCard({ mediaType = '', size = 0 }: FoundFile): boolean {
  return /^image\/(jpeg|png|gif|webp)$/.test(mediaType) && size <= 5 * 1024 * 1024
}

/** A work's listing for a card: without mismatched metadata, and with `image` as a URL on one of our gateways. */
async function readPreview({ config, signal }: Lookup, { metadata }: Asset): Promise<Listing> {
  const { gateways, limits } = config
  const options = { gateways, policy, signal }
  const read = (uri: string, hash: Hex): Promise<object | undefined> =>
    fetchMetadata({ ...options, uri, hash, maxBytes: limits.metadataBytes }).then(
      ({ document, integrity }) => (integrity === 'mismatched' ? undefined : document),
      () => undefined,
    )
  const [ip, nft] = await Promise.all([
    read(metadata.ipMetadataURI, metadata.ipMetadataHash),
    read(metadata.nftMetadataURI, metadata.nftMetadataHash),
  ])
  const { image = '', ...listing } = readListing({ ip, nft })
  const picture = await findFile({ ...options, uri: image, accept: fitsCard }).catch(() => undefined)
  return { ...listing, creators: listing.creators.filter(({ name }) => name), image: picture?.mirror.url }
}

async function makeAssetCard(lookup: Lookup, ipId: Address): Promise<Card | undefined> {
  const { contracts, name } = lookup.config.network
  const asset = await getAsset(lookup.client, { contracts, ipId })
  if (!asset) return undefined
  const { title, description, creators, image } = await readPreview(lookup, asset)
  if (!title && !image) return undefined
  const byline = creators[0] ? `By ${creators[0].name}${creators.length > 1 ? ' and others' : ''}. ` : ''
  const summary = description ?? `Registered on ${name}, with its license in plain words.`
  return {
    title: truncate(title ?? 'Untitled work', 200),
    description: byline + truncate(tidyLine(summary), 300),
    image,
  }
}

/** The wallet recorded the `trusted` collections while signed in, so no stranger can add to them. */
async function makePortfolioCard(
  lookup: Lookup,
  { address: account, hints }: CardTarget,
  trusted: Address[],
): Promise<Card | undefined> {
  const { client, config } = lookup
  const owner = { contracts: config.network.contracts, account }
  const others = hints.filter(({ collection }) => !trusted.includes(collection))
  const isOwn = await Promise.all(
    others.map((hint) => isCreator(client, { ...owner, ...hint }).catch(() => false)),
  )
  const linked = others.filter((_, index) => isOwn[index]).map(({ collection }) => collection)
  const assets = await getLatestAssets(client, { ...owner, collections: [...trusted, ...linked] })
  if (assets.length === 0) return undefined

  const works = await Promise.all(assets.slice(0, worksToTry).map((asset) => readPreview(lookup, asset)))
  const name = works[0]?.creators.find(({ address }) => address === account)?.name
  return {
    title: `Works by ${name ?? shorten(account)}`,
    description: `A portfolio of works registered on ${config.network.name}, each with its license in plain words.`,
    image: works.find(({ image }) => image)?.image,
  }
}

export async function makeCard(
  c: AppContext,
  target: CardTarget,
  hidden: Address[],
  signal: AbortSignal,
): Promise<Card | undefined> {
  const { config, operator } = c.var.settings
  const network = { ...config.network, rpcUrl: operator.rpcUrl ?? config.network.rpcUrl }
  const lookup = { client: createCardClient(network, hidden, signal), config, signal }
  if (target.kind === 'asset') return makeAssetCard(lookup, target.address)
  const { collections } = await listHints(c, target.address)
  return makePortfolioCard(lookup, target, collections.slice(-maxCollections))
}
