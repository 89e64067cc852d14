import { ChevronDown, Search } from 'lucide-react'
import { type ComponentProps, type ReactNode, useDeferredValue, useMemo, useState } from 'react'
import { plural } from '#core/base/format.ts'
import {
  filterWorks,
  getOfferedKinds,
  type LicenseFilter,
  licenseFilterNames,
  needsListings,
  type SortOrder,
  sortOrderNames,
  type WorkFilter,
} from '#core/portfolio/filter-works.ts'
import type { Holding } from '#core/portfolio/portfolio.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { useSearchIndex } from './use-search-index.ts'
import { WorkGrid } from './work-grid.tsx'

const everything: WorkFilter = { search: '', order: 'newest' }

function Select(props: ComponentProps<'select'>): ReactNode {
  return (
    <div className="relative min-w-0">
      <select
        className="control cursor-pointer appearance-none truncate pr-8 sm:pr-10 sm:text-sm"
        {...props}
      />
      <ChevronDown className="pointer-events-none absolute top-3.5 right-3 size-4 text-faint" />
    </div>
  )
}

type ControlsProps = { offers: LicenseFilter[]; value: WorkFilter; onChange: (value: WorkFilter) => void }

function Controls({ offers, value, onChange }: ControlsProps): ReactNode {
  return (
    <search className="grid grid-cols-2 gap-2 md:flex md:gap-3">
      <div className="relative col-span-2 flex-1">
        <Search className="pointer-events-none absolute top-3.5 left-3.5 size-4 text-faint" />
        <input
          type="search"
          dir="auto"
          aria-label="Search works"
          placeholder="Search works"
          maxLength={200}
          className="control pl-10 sm:text-sm"
          value={value.search}
          onChange={({ target }) => onChange({ ...value, search: target.value })}
        />
      </div>
      <Select
        aria-label="Filter by license"
        value={value.offer ?? ''}
        onChange={({ target }) =>
          onChange({ ...value, offer: (target.value as LicenseFilter | '') || undefined })
        }
      >
        <option value="">Any license</option>
        {offers.map((offer) => (
          <option key={offer} value={offer}>
            {licenseFilterNames[offer]}
          </option>
        ))}
      </Select>
      <Select
        aria-label="Sort"
        value={value.order}
        onChange={({ target }) => onChange({ ...value, order: target.value as SortOrder })}
      >
        {Object.entries(sortOrderNames).map(([order, name]) => (
          <option key={order} value={order}>
            {name}
          </option>
        ))}
      </Select>
    </search>
  )
}

export function Gallery({ holdings, isComplete }: { holdings: Holding[]; isComplete: boolean }): ReactNode {
  const [chosen, choose] = useState(everything)
  const filter = useDeferredValue(chosen)
  const isReading = needsListings(filter)
  const entries = useSearchIndex(holdings, isReading)
  const shown = useMemo(() => filterWorks(holdings, filter, entries), [holdings, filter, entries])
  const offers = useMemo(() => {
    const present = new Set(holdings.flatMap(({ asset }) => getOfferedKinds(asset)))
    return (Object.keys(licenseFilterNames) as LicenseFilter[]).filter((offer) => present.has(offer))
  }, [holdings])

  const read = isReading ? holdings.flatMap(({ asset }) => entries.get(asset.ipId) ?? []) : []
  const isWaiting = isReading && read.length < holdings.length
  const unreachable = read.filter(({ isUnreachable }) => isUnreachable).length
  const isNarrowed = filter.search.trim() !== '' || filter.offer !== undefined

  return (
    <>
      <Controls offers={offers} value={chosen} onChange={choose} />
      <div className="flex min-h-8 flex-wrap items-center gap-x-2 py-2.5 text-sm text-faint">
        {isWaiting && <Spinner />}
        {/* The running counts stay outside, or a screen reader would read out each one. */}
        <p role="status">
          {isWaiting && 'Titles are still arriving, so this list may change.'}
          {!isWaiting &&
            isNarrowed &&
            `${shown.length.toLocaleString('en-US')} of ${plural(holdings.length, 'work')}${isComplete ? '' : ' found so far'}.`}
          {!isWaiting &&
            unreachable > 0 &&
            ` The details of ${plural(unreachable, 'work')} could not be fetched.`}
        </p>
        {isWaiting && (
          <p className="tabular-nums">
            Read {read.length.toLocaleString('en-US')} of {holdings.length.toLocaleString('en-US')}.
          </p>
        )}
      </div>
      {shown.length > 0 && <WorkGrid key={Object.values(filter).join()} holdings={shown} label="Works" />}
      {shown.length === 0 && !isWaiting && (
        <div className="py-16 text-center">
          <p className="mb-4 font-serif text-2xl text-faint italic">
            Nothing matches{isComplete ? '' : ' so far'}.
          </p>
          <Button onClick={() => choose(everything)}>Show all works</Button>
        </div>
      )}
    </>
  )
}
