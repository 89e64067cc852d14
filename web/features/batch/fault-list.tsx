import { type ReactNode, useState } from 'react'
import { Link } from 'wouter'
import { plural } from '#core/base/format.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchEntry, RowFault } from '#core/batch/entries.ts'
import { type BatchProblem, listProblems } from '#core/batch/load-catalog.ts'
import { assetPath } from '#core/site/links.ts'
import { Button } from '#web/components/ui/button.tsx'
import { changeBatch, editRow } from './change-batch.ts'
import type { CatalogView } from './use-catalog.ts'

const initialCount = 8

type SuggestionsProps = { batch: Batch; entry: BatchEntry; fault: RowFault }

function Suggestions({ batch, entry, fault }: SuggestionsProps): ReactNode {
  const { role, suggestions = [] } = fault
  if (role === 'extra' || role === 'trait')
    return suggestions.length > 0 && <span>Perhaps {suggestions.join(' or ')}.</span>
  return suggestions.slice(0, 3).map((text) => (
    <Button
      key={text}
      tone="link"
      className="text-left wrap-anywhere"
      onClick={() => editRow(batch, entry.row.key, { cells: { [role]: text } })}
    >
      Use {text}
    </Button>
  ))
}

function Fixes({ batch, where, entry, fault }: BatchProblem & { batch: Batch }): ReactNode {
  if (!entry)
    return (
      <Button tone="link" onClick={() => changeBatch(batch, ({ added }) => ({ added: [...added, where] }))}>
        Add it as a work
      </Button>
    )
  const { row, ipId } = entry
  if (ipId)
    return (
      <>
        <Link href={assetPath(batch.chainId, ipId)} className="link leading-6">
          See the first
        </Link>
        <Button tone="link" onClick={() => editRow(batch, row.key, { isRepeat: true })}>
          Register it again
        </Button>
      </>
    )
  return (
    <>
      {fault && <Suggestions {...{ batch, entry, fault }} />}
      <Button tone="link" onClick={() => editRow(batch, row.key, { isLeftOut: true })}>
        Leave it out
      </Button>
    </>
  )
}

type Props = { batch: Batch; catalog: CatalogView; isLocked?: boolean }

/** Lists every problem, by row and column. */
export function FaultList({ batch, catalog, isLocked }: Props): ReactNode {
  const [shown, setShown] = useState(initialCount)
  const lines = listProblems(catalog, catalog.manifest)
  if (lines.length === 0) return null
  return (
    <section aria-labelledby="faults" className="@container rounded-xl bg-accent-wash p-4 sm:p-5">
      <h2 id="faults" className="text-2xl">
        {plural(lines.length, 'thing')} to look at
      </h2>
      <p className="mt-1 text-sm">These wait, and do not hold back the rest.</p>
      <ul className="mt-2 divide-y divide-accent/15 text-sm leading-relaxed">
        {lines.slice(0, shown).map(({ where, problem, entry, fault }) => (
          <li
            key={[entry?.row.key, where, problem.what].join()}
            data-problem={problem.code}
            className="grid gap-x-4 py-2.5 @2xl:grid-cols-[12rem_minmax(0,1fr)]"
          >
            <p className="font-semibold wrap-anywhere">
              <bdi>{where}</bdi>
            </p>
            <div className="min-w-0">
              <p>
                <span className="font-medium">{problem.what}</span> {problem.why} {problem.how}
              </p>
              {!isLocked && (
                <div className="flex flex-wrap gap-x-4">
                  <Fixes {...{ batch, where, problem, entry, fault }} />
                </div>
              )}
            </div>
          </li>
        ))}
      </ul>
      {lines.length > shown && (
        <Button size="small" className="mt-2" onClick={() => setShown(shown + 200)}>
          {lines.length - shown > 200 ? 'Show 200 more' : `Show all ${lines.length.toLocaleString('en-US')}`}
        </Button>
      )}
    </section>
  )
}
