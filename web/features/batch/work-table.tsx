import { type ReactNode, useState } from 'react'
import { plural } from '#core/base/format.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchEntry } from '#core/batch/entries.ts'
import { usePages } from './pages.tsx'
import { WorkRow } from './work-row.tsx'

const head = 'px-3.5 pb-2 text-left eyebrow'

type Props = { batch: Batch; entries: BatchEntry[]; unread: number }

export function WorkTable({ batch, entries, unread }: Props): ReactNode {
  // The rows are fixed when the box is ticked, so that none vanishes while it is being fixed.
  const [only, setOnly] = useState<Set<string>>()
  const faulty = entries.filter(({ state }) => state === 'faulty').map(({ row }) => row.key)
  const { shown, pager } = usePages(only ? entries.filter(({ row }) => only.has(row.key)) : entries)

  return (
    <section aria-labelledby="works">
      <div className="mb-4 flex flex-wrap items-center gap-x-5 gap-y-2">
        <h2 id="works" className="text-2xl">
          {plural(entries.length, 'work')}
        </h2>
        <p className="mr-auto text-sm text-faint tabular-nums">
          {unread > 0 && `Reading files, ${unread.toLocaleString('en-US')} to go…`}
        </p>
        {(only || faulty.length > 0) && (
          <label className="flex min-h-6 cursor-pointer items-center gap-2 text-sm">
            <input
              type="checkbox"
              className="size-4"
              checked={only !== undefined}
              onChange={({ target }) => setOnly(target.checked ? new Set(faulty) : undefined)}
            />
            Only those that need a fix
          </label>
        )}
        {pager}
      </div>
      <table aria-labelledby="works" className="w-full table-fixed max-md:block">
        <thead className="max-md:sr-only">
          <tr>
            <th className="w-16">
              <span className="sr-only">Picture</span>
            </th>
            <th className={head}>Title</th>
            <th className={head}>Description</th>
            <th className={`${head} w-1/6`}>Tags</th>
            <th className={`${head} w-48`}>State</th>
          </tr>
        </thead>
        {shown.map((entry) => (
          <WorkRow key={entry.row.key} batch={batch} entry={entry} />
        ))}
      </table>
    </section>
  )
}
