import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { plural } from '#core/base/format.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { Catalog } from '#core/batch/entries.ts'
import { writeResults } from '#core/batch/results.ts'
import { portfolioPath } from '#core/site/links.ts'
import { saveFile } from '#web/adapters/save-file.ts'
import { Button, buttonClass } from '#web/components/ui/button.tsx'
import { StartOver } from './start-over.tsx'

export function Outcome({ batch, catalog }: { batch: Batch; catalog: Catalog }): ReactNode {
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
          <Link
            href={portfolioPath(chainId, account)}
            className={buttonClass({ tone: 'primary', size: 'small' })}
          >
            See your portfolio
          </Link>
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
