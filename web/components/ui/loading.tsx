import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { toProblem } from '#core/base/problem.ts'
import { ProblemNote } from './problem-note.tsx'

export function Spinner(): ReactNode {
  return <LoaderCircle className="size-4 shrink-0 motion-safe:animate-spin" />
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p
      role="status"
      className="flex items-center justify-center gap-2.5 py-32 font-serif text-xl text-faint italic"
    >
      <Spinner />
      {children}
    </p>
  )
}

type Props = { query: { error: Error | null; refetch(): unknown }; className?: string; children: ReactNode }

/** Shown in place of a query's data: a spinner, or the problem. `className` is for the problem. */
export function Pending({ query: { error, refetch }, className, children }: Props): ReactNode {
  if (!error) return <Loading>{children}</Loading>
  return <ProblemNote problem={toProblem(error)} className={className} onRetry={refetch} />
}
