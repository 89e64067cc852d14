import './lineage.css'
import { keepPreviousData, useQueries, useQuery } from '@tanstack/react-query'
import { List, Network } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Link } from 'wouter'
import { truncate } from '#core/base/text.ts'
import { describeNeighborhood, describeWork } from '#core/lineage/describe-lineage.ts'
import { writeDiagram } from '#core/lineage/diagram.ts'
import { getLineage } from '#core/lineage/get-lineage.ts'
import { type Lineage, toAssetMap } from '#core/lineage/lineage.ts'
import { assetPath } from '#core/site/links.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import type { Asset } from '#core/work/asset.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Pending } from '#web/components/ui/loading.tsx'
import { Mark } from '#web/components/ui/mark.tsx'
import { Picture } from '#web/components/ui/picture.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { drawFamily } from './draw-family.ts'
import { FamilyList } from './family-list.tsx'
import { type Card, type FamilyProps, Graph } from './graph.tsx'
import { PanZoom } from './pan-zoom.tsx'

/** Every choice needs its title fetched. Any other work is the center of the graph on its own page. */
const maxChoices = 200

/** The works' listings as they arrive. While not `enabled`, only those that the page has already fetched. */
function useListings(assets: Asset[], enabled = true): Map<Address, CheckedListing | undefined> {
  const site = useSite()
  // Works may share their metadata, and useQueries takes each key once.
  const toKey = ({ metadata }: Asset): string => JSON.stringify(metadata)
  const distinct = [...new Map(assets.map((asset) => [toKey(asset), asset])).values()]
  const results = useQueries({
    queries: distinct.map(({ metadata }) => ({ ...listingQuery(site, metadata), enabled })),
  })
  const found = new Map(distinct.map((asset, index) => [toKey(asset), results[index]?.data]))
  return new Map(assets.map((asset) => [asset.ipId, found.get(toKey(asset))]))
}

type PickerProps = { choices: Asset[]; center: Address; onChoose: (asset: Asset) => void }

function CenterPicker({ choices, center, onChoose }: PickerProps): ReactNode {
  const [isUsed, setUsed] = useState(false)
  const listings = useListings(choices, isUsed)
  return (
    <label className="flex max-w-full items-center gap-3 font-medium whitespace-nowrap">
      Center on
      <select
        className="control w-64 min-w-0 truncate font-normal"
        value={center}
        onFocus={() => setUsed(true)}
        onChange={({ target }) => {
          const chosen = choices[target.selectedIndex]
          if (chosen) onChoose(chosen)
        }}
      >
        {choices.map((asset) => (
          <option key={asset.ipId} value={asset.ipId}>
            {truncate(describeWork({ ipId: asset.ipId, asset }, listings.get(asset.ipId)).title, 60)}
          </option>
        ))}
      </select>
    </label>
  )
}

function DrawnFamily({ start, ...props }: FamilyProps & { start?: Address }): ReactNode {
  const { family } = props
  const diagram = writeDiagram(family)
  const query = useQuery({
    queryKey: ['drawing', diagram],
    queryFn: () => drawFamily(family),
    staleTime: 'static',
  })
  const drawing = query.data

  if (!drawing)
    return (
      <>
        <Pending query={query} className="my-4">
          Drawing the graph…
        </Pending>
        {query.error && <FamilyList {...props} />}
      </>
    )

  const point = drawing.nodes[family.works.findIndex(({ ipId }) => ipId === start)]
  return (
    <PanZoom key={diagram} drawing={drawing} start={point ?? { x: 0, y: 0 }}>
      <Graph {...props} drawing={drawing} />
    </PanZoom>
  )
}

type Props = { assets: Asset[]; focus?: Address }
type LoadedProps = Props & { lineage: Lineage; chosen?: Asset; onChoose(asset: Asset): void }

function LoadedLineage({ assets, focus, lineage, chosen, onChoose }: LoadedProps): ReactNode {
  const { gateways, network } = useSite()
  const [isList, setList] = useState(false)
  const shown = toAssetMap(lineage)
  const listings = useListings([...shown.values()])
  const subjects = new Set(focus ? [focus] : assets.map(({ ipId }) => ipId))
  const { center } = lineage

  function toCard(ipId: Address): Card {
    const checked = listings.get(ipId)
    const urls = locate(gateways, checked?.listing.image)
    return {
      ...describeWork({ ipId, asset: shown.get(ipId) }, checked),
      href: assetPath(network.id, ipId),
      picture: urls.length > 0 ? <Picture urls={urls} alt="" fallback={<Mark />} /> : undefined,
      isSubject: subjects.has(ipId),
    }
  }
  const family: FamilyProps = { family: lineage, toCard, Anchor: Link }
  const choices = new Map(
    [...assets.slice(0, maxChoices), ...shown.values()].map((each) => [each.ipId, each]),
  )

  return (
    <div className="space-y-4">
      <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <p className="font-serif text-lg text-faint">
          {isList
            ? 'Each work comes after the works that it remixes.'
            : `Arrows lead from a work to its remixes. ${focus ? 'This work is' : 'Works in this portfolio are'} tinted.`}
        </p>
        <Button size="small" onClick={() => setList(!isList)}>
          {isList ? <Network /> : <List />}
          {isList ? 'Show as a graph' : 'Show as a list'}
        </Button>
      </div>
      {center && (
        <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 rounded-lg bg-wash px-4 py-3 text-sm">
          <p role="status" className="min-w-0 flex-1 basis-72">
            {describeNeighborhood(lineage, truncate(toCard(center).title, 80))}
          </p>
          <CenterPicker choices={[...choices.values()]} center={chosen?.ipId ?? center} onChoose={onChoose} />
        </div>
      )}
      {isList ? (
        <FamilyList {...family} />
      ) : (
        <DrawnFamily {...family} start={center ?? focus ?? assets[0]?.ipId} />
      )}
    </div>
  )
}

export function LineagePanel({ assets, focus }: Props): ReactNode {
  const { client, network } = useSite()
  const [center, setCenter] = useState<Asset>()
  const query = useQuery({
    queryKey: ['lineage', assets.map(({ ipId, remixCount }) => ipId + remixCount), center?.ipId],
    queryFn: ({ signal }) => getLineage(client, { contracts: network.contracts, assets, center, signal }),
    placeholderData: keepPreviousData,
  })
  const lineage = query.error ? undefined : query.data

  if (!lineage)
    return (
      <Pending query={query} className="my-4">
        Tracing the lineage…
      </Pending>
    )
  return <LoadedLineage {...{ assets, focus, lineage }} chosen={center} onChoose={setCenter} />
}
