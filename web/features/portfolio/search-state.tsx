import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Link } from 'wouter'
import { plural, shorten } from '#core/base/format.ts'
import { type Problem, toProblem } from '#core/base/problem.ts'
import { addPasted } from '#core/portfolio/add-pasted.ts'
import type { Portfolio } from '#core/portfolio/load-portfolio.ts'
import { assetPath } from '#core/site/links.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { TextField } from '#web/components/ui/text-field.tsx'
import { useSite } from '#web/hooks/use-site.ts'

/** Says that the list is not complete yet. */
export function SearchState({ portfolio, onRetry }: { portfolio: Portfolio; onRetry(): void }): ReactNode {
  const { status, problem, progress, holdings } = portfolio
  const { network } = useSite()
  if (problem) {
    const lead = holdings.length > 0 ? 'This list may be incomplete.' : 'This portfolio could not be read.'
    const shown = { ...problem, what: `${lead} ${problem.what}` }
    return <ProblemNote problem={shown} className="mt-6" onRetry={onRetry} />
  }

  const isSearching = status === 'searching'
  return (
    <div
      className={
        isSearching ? 'mt-6 flex flex-wrap items-center gap-x-6 gap-y-2 text-sm text-faint' : 'sr-only'
      }
    >
      <p role="status" className="flex items-center gap-2">
        {isSearching && <Spinner />}
        {isSearching
          ? `Searching ${network.name}, newest first. More works may appear.`
          : 'The search is finished.'}
      </p>
      {isSearching && progress > 0 && progress < 1 && (
        <div className="flex min-w-48 flex-1 items-center gap-3 tabular-nums">
          <progress aria-label="Share of the history searched" value={progress} />
          {Math.floor(progress * 100)}%
        </div>
      )}
    </div>
  )
}

const unreadable = (count: number): Problem => ({
  code: 'works-unreadable',
  what: `${plural(count, 'registered work')} cannot be read, and ${count === 1 ? 'is' : 'are'} not shown or counted.`,
  why: 'A token may have been destroyed, or its collection does not answer.',
  how: 'The other works are not affected.',
})

const maxLinks = 10

export function UnreadableNote({ works }: { works: Portfolio['unreadable'] }): ReactNode {
  const { network } = useSite()
  if (works.length === 0) return null
  return (
    <ProblemNote problem={unreadable(works.length)} tone="notice" className="mb-6">
      {works.slice(0, maxLinks).map(({ ipId }) => (
        <Link key={ipId} href={assetPath(network.id, ipId)} className="link py-1 font-mono text-[0.8125rem]">
          {shorten(ipId)}
        </Link>
      ))}
    </ProblemNote>
  )
}

export function AddWork({ account, onFound }: { account: Address; onFound: () => void }): ReactNode {
  const site = useSite()
  const [text, setText] = useState('')
  const find = useMutation({ mutationFn: () => addPasted(site, account, text), onSuccess: onFound })

  return (
    <form
      className="sheet mb-6 p-4 sm:p-5"
      onSubmit={(event) => {
        event.preventDefault()
        if (!find.isPending) find.mutate()
      }}
    >
      <TextField
        label="Work or transaction"
        hint="Paste its id or a link to it. This browser will remember it."
        placeholder="0x…"
        value={text}
        onChange={(value) => {
          setText(value)
          find.reset()
        }}
        problem={find.error ? toProblem(find.error) : undefined}
      />
      <div className="mt-3 flex flex-wrap items-center gap-3">
        <Button type="submit" size="small" disabled={find.isPending}>
          {find.isPending && <Spinner />}
          Find it
        </Button>
        <p role="status" className="text-sm text-good">
          {find.data && `Found ${plural(find.data.length, 'work')} in the record.`}
        </p>
      </div>
    </form>
  )
}
