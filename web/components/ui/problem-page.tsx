import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { Button, buttonClass } from './button.tsx'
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
