import type { ReactNode } from 'react'
import { toProblem } from '#core/base/problem.ts'
import { Loading } from './loading.tsx'
import { ProblemNote } from './problem-note.tsx'

type Props = { query: { error: Error | null; refetch(): unknown }; className?: string; children: ReactNode }

/** Shown in place of a query's data: a spinner, or the problem. `className` is for the problem. */
export function Pending({ query: { error, refetch }, className, children }: Props): ReactNode {
  if (!error) return <Loading>{children}</Loading>
  return <ProblemNote problem={toProblem(error)} className={className} onRetry={refetch} />
}
