import type { ReactNode } from 'react'
import { toProblem } from '#core/base/problem.ts'
import { Button } from './button.tsx'
import { Loading } from './loading.tsx'
import { ProblemNote } from './problem-note.tsx'

/** Stands in for something that is still being read, or says why it could not be. */
export function Pending({
  query,
  children,
}: {
  query: { error: Error | null; refetch(): unknown }
  children: ReactNode
}): ReactNode {
  if (!query.error) return <Loading>{children}</Loading>
  return (
    <ProblemNote problem={toProblem(query.error)}>
      <Button size="small" onClick={() => query.refetch()}>
        Try again
      </Button>
    </ProblemNote>
  )
}
