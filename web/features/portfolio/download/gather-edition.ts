import interUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url'
import italicUrl from '@fontsource-variable/newsreader/files/newsreader-latin-wght-italic.woff2?url'
import serifUrl from '@fontsource-variable/newsreader/files/newsreader-latin-wght-normal.woff2?url'
import type { QueryClient } from '@tanstack/react-query'
import pLimit from 'p-limit'
import { plural } from '#core/base/format.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { getLineage } from '#core/lineage/get-lineage.ts'
import { splitFamilies } from '#core/lineage/lineage.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { makePicture, type PictureLimit } from '#web/adapters/pictures/make-picture.ts'
import { drawFamily } from '#web/components/lineage/draw-family.ts'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { toBase64 } from './base64.ts'
import { type Edition, findPicture, type Portfolio } from './edition.ts'

const faces = [
  { family: 'Inter Variable', style: 'normal', url: interUrl },
  { family: 'Newsreader Variable', style: 'normal', url: serifUrl },
  { family: 'Newsreader Variable', style: 'italic', url: italicUrl },
]

const iconLimit: PictureLimit = { side: 192, length: 12_000 }

/** The pictures share 16 MB, which still goes by email. */
function getPictureLimit(count: number): PictureLimit {
  const length = Math.min(Math.floor(16_000_000 / count), 160_000)
  return { side: Math.round(Math.sqrt(length) * 2), length }
}

/** Without a font the file falls back on the reader's own. */
async function fetchFonts(signal: AbortSignal): Promise<Edition['fonts']> {
  const results = await Promise.allSettled(
    faces.map(async ({ url, ...face }) => {
      const response = await fetch(url, { signal })
      const bytes = new Uint8Array(await response.arrayBuffer())
      return response.ok ? [{ ...face, uri: `data:font/woff2;base64,${toBase64(bytes)}` }] : []
    }),
  )
  return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
}

async function traceLineage(site: Site, assets: Asset[], signal: AbortSignal): Promise<Edition['lineage']> {
  const { contracts } = site.network
  const lineage = await getLineage(site.client, { contracts, assets, signal }).catch(() => undefined)
  if (!lineage) return undefined
  const families = []
  for (const family of splitFamilies(lineage)) {
    signal.throwIfAborted()
    families.push({ family, drawing: await drawFamily(family).catch(() => undefined) })
  }
  return { ...lineage, families }
}

/** Rejects only when cancelled. Whatever cannot be had is left out, and the file says so. */
export async function gatherEdition(
  { site, queries }: { site: Site; queries: QueryClient },
  portfolio: Portfolio,
  { signal, report }: { signal: AbortSignal; report: ReportProgress },
): Promise<Edition> {
  const { gateways, network } = site
  const { holdings } = portfolio
  report({ text: 'Tracing the lineage…' })
  const made = holdings.filter(({ status }) => status !== 'received').map(({ asset }) => asset)
  const [lineage, fonts] = await Promise.all([traceLineage(site, made, signal), fetchFonts(signal)])
  signal.throwIfAborted()

  const edition: Edition = {
    ...portfolio,
    network,
    origin: location.origin,
    madeAt: Math.floor(Date.now() / 1000),
    listings: new Map(),
    pictures: new Map(),
    icons: new Map(),
    lineage,
    fonts,
  }
  const pictureLimit = getPictureLimit(holdings.length)
  const held = new Map(holdings.map(({ asset }) => [asset.ipId, asset]))
  const drawn = new Map(lineage?.works.flatMap(({ ipId, asset }) => (asset ? [[ipId, asset]] : [])))
  const assets = [...new Map([...held, ...drawn]).values()]

  let done = 0
  const advance = (): void =>
    report({ text: `${done} of ${plural(assets.length, 'work')}`, fraction: done++ / assets.length })
  advance()
  await pLimit(6).map(assets, async ({ ipId, metadata }) => {
    signal.throwIfAborted()
    const query = listingQuery(site, metadata)
    // A card that leaves the page cancels the fetch that it shared with this one.
    const checked = await queries.fetchQuery(query).catch(() => queries.fetchQuery(query))
    edition.listings.set(ipId, checked)

    const uri = findPicture(checked.listing)
    const picture =
      uri && held.has(ipId) && (await makePicture({ gateways, uri, limit: pictureLimit, signal }))
    if (picture) edition.pictures.set(ipId, picture)
    const source = held.has(ipId) ? picture : uri
    const icon =
      source && drawn.has(ipId) && (await makePicture({ gateways, uri: source, limit: iconLimit, signal }))
    if (icon) edition.icons.set(ipId, icon)
    advance()
  })
  return edition
}
