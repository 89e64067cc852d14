import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatExact, formatShare, plural } from '#core/base/format.ts'
import type { Batch } from '#core/batch/batch.ts'
import { type BatchEntry, type Catalog, getTitle } from '#core/batch/entries.ts'
import { writeResults } from '#core/batch/results.ts'
import { licenseNames } from '#core/license/describe-terms.ts'
import type { License } from '#core/license/terms.ts'
import { portfolioPath } from '#core/site/links.ts'
import { saveFile } from '#web/adapters/save-file.ts'
import { Button, ButtonLink } from '#web/components/ui/button.tsx'
import { usePages } from './pages.tsx'
import { StartOver } from './start-over.tsx'
import { StateLabel } from './state-label.tsx'
import { Thumbnail } from './thumbnail.tsx'

function describeLicense(license: License): string[] {
  return [
    licenseNames[license.kind],
    ...('share' in license ? [`${formatShare(license.share)} royalty`] : []),
    ...('fee' in license ? [license.fee > 0n ? `${formatExact(license.fee)} WIP` : 'free'] : []),
  ]
}

function describe({ plan, aiNote, files, record }: BatchEntry, { removesLocations }: Batch): string {
  // A registered work's license is on the chain, and the table may now differ.
  if (!plan?.license || record?.outcome) return ''
  const hasLocation = files.some(({ facts }) => facts?.hasLocation)
  return [
    plan.details.creator,
    describeLicense(plan.license).join(', '),
    plan.extras.length > 0 && plural(plan.extras.length, 'extra file'),
    aiNote && 'AI note',
    hasLocation && (removesLocations ? 'position removed' : 'with its GPS position'),
  ]
    .filter(Boolean)
    .join(' · ')
}

export function ProgressList({ batch, entries }: { batch: Batch; entries: BatchEntry[] }): ReactNode {
  const { shown, pager } = usePages(entries)
  return (
    <section aria-labelledby="works">
      <div className="mb-3 flex flex-wrap items-center justify-between gap-3">
        <h2 id="works" className="text-2xl">
          {plural(entries.length, 'work')}
        </h2>
        {pager}
      </div>
      <ul>
        {shown.map((entry) => (
          <li key={entry.row.key} className="flex items-center gap-3 border-t border-rule py-2.5">
            <Thumbnail batch={batch} entry={entry} />
            <div className="flex min-w-0 flex-1 gap-x-3 max-sm:flex-col sm:items-center">
              <div className="min-w-0 flex-1">
                <p className="truncate font-serif text-lg leading-6">
                  <bdi>{getTitle(entry)}</bdi>
                </p>
                <p className="text-xs text-faint">{describe(entry, batch)}</p>
              </div>
              <StateLabel batch={batch} entry={entry} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  )
}

export function BatchResult({ batch, catalog }: { batch: Batch; catalog: Catalog }): ReactNode {
  const { chainId, account } = batch
  const wanted = catalog.entries.filter(({ state }) => state !== 'left-out')
  const done = wanted.filter(({ ipId }) => ipId).length
  if (done === 0) return null
  return (
    <section aria-labelledby="outcome" className="sheet space-y-4 p-5 sm:p-6">
      <h2 id="outcome" aria-live="polite" className="text-3xl">
        {done < wanted.length
          ? `${done.toLocaleString('en-US')} of ${plural(wanted.length, 'work')}`
          : done > 1
            ? `All ${plural(done, 'work')}`
            : 'Your work'}
        {done === 1 ? ' is' : ' are'} registered.
      </h2>
      <div className="flex flex-wrap gap-2">
        {account && (
          <ButtonLink href={portfolioPath(chainId, account)} tone="primary" size="small">
            See your portfolio
          </ButtonLink>
        )}
        <Button
          size="small"
          onClick={() =>
            saveFile(writeResults(catalog, { origin: location.origin, chainId }), 'registered.csv')
          }
        >
          <Download />
          Download the results
        </Button>
      </div>
      {!batch.consent && <StartOver batch={batch} />}
    </section>
  )
}
