import pLimit from 'p-limit'
import type { Address } from 'viem'
import { formatExact, formatShare, plural } from '#core/base/format.ts'
import { toMediaKind } from '#core/base/media-type.ts'
import type { StepOptions } from '#core/base/run.ts'
import { now } from '#core/base/time.ts'
import { describeTerms, type TermsDescription } from '#core/license/describe-terms.ts'
import type { Drawing } from '#core/lineage/diagram.ts'
import { getLineage } from '#core/lineage/get-lineage.ts'
import { type Family, type Lineage, splitFamilies, toAssetMap } from '#core/lineage/lineage.ts'
import type { Network } from '#core/rpc/network.ts'
import type { Site } from '#core/site/site.ts'
import type { AttachedTerms, MetadataPointers } from '#core/work/asset.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import { findNewestOwn, getPortfolioName, type Holding, isMade } from './portfolio.ts'

/** `isComplete`: the search has finished, and every work that the wallet made could be read. */
export type ExportRequest = { address: Address; holdings: Holding[]; isComplete: boolean }

/** Everything that goes into the file. Pictures are data URIs. */
export type PortfolioExport = ExportRequest & {
  network: Network
  /** The site that made the file. */
  origin: string
  /** Seconds since 1970. */
  madeAt: number
  listings: Map<Address, CheckedListing>
  pictures: Map<Address, string>
  /** The small pictures in the graph. */
  icons: Map<Address, string>
  /** Absent when it could not be read. A family has no drawing when it could not be laid out. */
  lineage?: Lineage & { families: { family: Family; drawing?: Drawing }[] }
}

export function findPicture(listing: Listing | undefined): string | undefined {
  return listing?.image ?? (toMediaKind(listing?.mediaType) === 'image' ? listing?.mediaUrl : undefined)
}

export function getExportName({ address, holdings, listings }: PortfolioExport): string {
  const newest = findNewestOwn(holdings)
  return getPortfolioName(address, newest && listings.get(newest.ipId))
}

/** What the file lacks, which its owner should know before passing it on. */
export function listWarnings({
  holdings,
  listings,
  pictures,
  isComplete,
  lineage,
}: PortfolioExport): string[] {
  const ipIds = holdings.map(({ asset }) => asset.ipId)
  const unreachable = ipIds.filter((ipId) => listings.get(ipId)?.integrity === 'unreachable').length
  const noPicture = ipIds.filter(
    (ipId) => findPicture(listings.get(ipId)?.listing) && !pictures.has(ipId),
  ).length
  return [
    !isComplete && 'Not every work had been found and read, so the list may be incomplete.',
    unreachable > 0 && `The details of ${plural(unreachable, 'work')} could not be fetched.`,
    noPicture > 0 && `${plural(noPicture, 'picture')} could not be included.`,
    !lineage && 'The lineage could not be read from the network.',
    lineage?.families.some(({ drawing }) => !drawing) && 'The graph could not be drawn, so it is a list.',
  ].filter((line) => typeof line === 'string')
}

/** One set of terms, which the file spells out once however many works offer it. */
type OfferedTerms = TermsDescription & { anchor: string; figures: string; uri: string }

export function describeOffer(
  { id, terms, disabled }: AttachedTerms,
  { network }: PortfolioExport,
): OfferedTerms | undefined {
  if (!terms || disabled) return undefined
  const { commercialRevShare: share, defaultMintingFee: fee, currency, uri } = terms
  const isWip = currency.toLowerCase() === network.contracts.WIP.toLowerCase()
  const figures = [
    share > 0 && `${formatShare(share)} royalty`,
    fee > 0n && (isWip ? `${formatExact(fee)} WIP fee` : 'with a fee'),
  ]
  return {
    ...describeTerms(terms, network.contracts),
    anchor: `terms-${id}`,
    figures: figures.filter(Boolean).join(', '),
    uri,
  }
}

export function listOffers(data: PortfolioExport): OfferedTerms[] {
  const attached = data.holdings.flatMap(({ asset }) => asset.licenses)
  const offers = attached.flatMap((each) => describeOffer(each, data) ?? [])
  return [...new Map(offers.map((offer) => [offer.anchor, offer])).values()]
}

/** The longest side in pixels, and the most characters that the data URI may take. */
type PictureLimit = { side: number; length: number }

/** What needs a browser, or its cache. */
type Platform = {
  getListing(metadata: MetadataPointers): Promise<CheckedListing>
  /** A small copy as a data URI, or undefined if the picture cannot be fetched or drawn. */
  makePicture(uri: string, limit: PictureLimit): Promise<string | undefined>
  drawFamily(family: Family): Promise<Drawing>
}

const iconLimit: PictureLimit = { side: 192, length: 12_000 }

/** The pictures share 16 MB, so that the file can still be emailed. */
function getPictureLimit(count: number): PictureLimit {
  const length = Math.min(Math.floor(16_000_000 / count), 160_000)
  return { side: Math.round(Math.sqrt(length) * 2), length }
}

/** Rejects only when cancelled. Whatever cannot be fetched is left out, and `listWarnings` says so. */
export async function gatherExport(
  { client, network, origin }: Site,
  request: ExportRequest,
  { signal, report, getListing, makePicture, drawFamily }: StepOptions & Platform,
): Promise<PortfolioExport> {
  const { holdings } = request
  report({ text: 'Tracing the lineage…' })
  const made = holdings.filter(isMade).map(({ asset }) => asset)
  const lineage = await getLineage(client, { ...network, assets: made, signal }).catch(() => undefined)
  const families = []
  for (const family of lineage ? splitFamilies(lineage) : []) {
    signal.throwIfAborted()
    families.push({ family, drawing: await drawFamily(family).catch(() => undefined) })
  }
  signal.throwIfAborted()

  const data: PortfolioExport = {
    ...request,
    network,
    origin,
    madeAt: now(),
    listings: new Map(),
    pictures: new Map(),
    icons: new Map(),
    lineage: lineage && { ...lineage, families },
  }
  const held = new Map(holdings.map(({ asset }) => [asset.ipId, asset]))
  const drawn = toAssetMap(lineage)
  const assets = [...new Map([...held, ...drawn]).values()]
  let done = 0
  const advance = (): void =>
    report({ text: `${done} of ${plural(assets.length, 'work')}`, fraction: done++ / assets.length })

  advance()
  await pLimit(6).map(assets, async ({ ipId, metadata }) => {
    signal.throwIfAborted()
    const checked = await getListing(metadata)
    data.listings.set(ipId, checked)
    const uri = findPicture(checked.listing)
    const picture = uri && held.has(ipId) && (await makePicture(uri, getPictureLimit(holdings.length)))
    if (picture) data.pictures.set(ipId, picture)
    const source = held.has(ipId) ? picture : uri
    const icon = source && drawn.has(ipId) && (await makePicture(source, iconLimit))
    if (icon) data.icons.set(ipId, icon)
    advance()
  })
  return data
}
