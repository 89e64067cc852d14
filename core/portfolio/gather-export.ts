import pLimit from 'p-limit'
import { plural } from '#core/base/format.ts'
import type { StepOptions } from '#core/base/run.ts'
import { now } from '#core/base/time.ts'
import type { Drawing } from '#core/lineage/diagram.ts'
import { getLineage } from '#core/lineage/get-lineage.ts'
import { type Family, splitFamilies, toAssetMap } from '#core/lineage/lineage.ts'
import type { Site } from '#core/site/site.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import { type ExportRequest, findPicture, type PortfolioExport } from './export.ts'
import { isMade } from './portfolio.ts'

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
