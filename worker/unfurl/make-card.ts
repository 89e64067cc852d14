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

/** Only the site's gateways are fetched. A redirect could lead anywhere, and a download gets no extra time. */
const policy: FetchPolicy = {
  timeoutMs: 2_000,
  init: { redirect: 'manual' },
  middleware: (send) => (request, read) => send(request, (response) => read(response, () => {})),
}

/** What the services that draw cards accept. None takes an SVG. */
function fitsCard({ mediaType = '', size = 0 }: FoundFile): boolean {
  return /^image\/(jpeg|png|gif|webp)$/.test(mediaType) && size <= 5 * 1024 * 1024
}

/** A work's listing for a card: without mismatched metadata, and with `image` as a URL on one of our gateways. */
async function readPreview(
  { gateways, limits }: Config,
  { metadata }: Asset,
  signal: AbortSignal,
): Promise<Listing> {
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

/** The page that a link opens. Only a portfolio has `hints`. */
export type CardTarget = { kind: 'asset' | 'portfolio'; address: Address; hints: CollectionHint[] }

type Lookup = { client: CardClient; config: Config; signal: AbortSignal }

const maxCollections = 3
const worksToTry = 3

export function parseCardTarget({ pathname, search }: URL, network: Network): CardTarget | undefined {
  const [, kind, chainId = '', text = ''] = /^\/(asset|portfolio)\/(\w+)\/(\w+)\/?$/.exec(pathname) ?? []
  const { value: address } = parseLink({ chainId, address: text }, network)
  if (!address) return undefined
  if (kind === 'asset') return { kind, address, hints: [] }
  const hints = parseSharedHints(search).filter(({ block }) => block !== undefined)
  return { kind: 'portfolio', address, hints: hints.slice(0, maxCollections) }
}

async function makeAssetCard({ client, config, signal }: Lookup, ipId: Address): Promise<Card | undefined> {
  const { contracts, name } = config.network
  const asset = await getAsset(client, { contracts, ipId })
  if (!asset) return undefined
  const { title, description, creators, image } = await readPreview(config, asset, signal)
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
  { client, config, signal }: Lookup,
  { address: account, hints }: CardTarget,
  trusted: Address[],
): Promise<Card | undefined> {
  const owner = { contracts: config.network.contracts, account }
  const linked = await Promise.all(
    hints.map(async (hint) =>
      !trusted.includes(hint.collection) &&
      (await isCreator(client, { ...owner, ...hint }).catch(() => false))
        ? hint.collection
        : [],
    ),
  )
  const assets = await getLatestAssets(client, { ...owner, collections: [...trusted, ...linked.flat()] })
  if (assets.length === 0) return undefined

  const works = await Promise.all(
    assets.slice(0, worksToTry).map((asset) => readPreview(config, asset, signal)),
  )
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
  const { collections } = await listHints(c.env.DB, network.id, target.address)
  return makePortfolioCard(lookup, target, collections.slice(-maxCollections))
}
