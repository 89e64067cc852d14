import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { type Problem, toProblem } from '#core/base/problem.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { Button, buttonClass } from './button.tsx'
import { Loading } from './loading.tsx'
import { Mark } from './mark.tsx'

/** For a problem that leaves a page with nothing else to show. */
export function ProblemPage({ problem, onRetry }: { problem: Problem; onRetry?: () => void }): ReactNode {
  usePageTitle(problem.what)
  return (
    <div className="mx-auto max-w-xl px-2 py-20 text-center">
      <Mark className="mx-auto mb-6 size-10 text-edge" />
      <div role="alert" data-problem={problem.code}>
        <h1 className="text-3xl sm:text-4xl">{problem.what}</h1>
        <p className="mt-4 leading-relaxed text-faint">
          {problem.why} {problem.how}
        </p>
      </div>
      <div className="mt-8 flex flex-wrap justify-center gap-3">
        {onRetry && (
          <Button tone="primary" onClick={onRetry}>
            Try again
          </Button>
        )}
        <a href="/" className={buttonClass()}>
          Go to the home page
        </a>
      </div>
    </div>
  )
}

type PendingProps = {
  query: UseQueryResult
  /** The problem to show if the query gives null. */
  notFound?: Problem
  children: ReactNode
}

/** Shown in place of a page whose data has not come: a spinner, or the problem. */
export function PendingPage({ query, notFound, children }: PendingProps): ReactNode {
  const { data, error, refetch } = query
  const problem = error ? toProblem(error) : data === null && notFound
  if (!problem) return <Loading>{children}</Loading>
  return (
    <ProblemPage problem={problem} onRetry={problem.code === 'asset-hidden' ? undefined : () => refetch()} />
  )
}
