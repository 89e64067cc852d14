import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { formatExact, formatShare } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'

/** What a remix owes, and the terms that it will carry; or the rule that stands in its way. */
export function InheritedLicense({ remix }: { remix: UseQueryResult<Remix> }): ReactNode {
  const { contracts } = useSite().network
  if (remix.isPending) return <Loading>Reading their terms…</Loading>
  if (remix.isError) {
    return (
      <ProblemNote problem={toProblem(remix.error)}>
        <Button size="small" onClick={() => remix.refetch()}>
          Check again
        </Button>
      </ProblemNote>
    )
  }

  const { fee, share, parents } = remix.data
  const inherited = new Map(parents.map(({ termsId, terms }) => [termsId, terms]))
  return (
    <div className="space-y-5">
      <Facts>
        <Fact name="You pay now">{fee > 0n ? `${formatExact(fee)} WIP, once` : 'No license fee'}</Fact>
        <Fact name="You owe">
          {share > 0
            ? `${formatShare(share)} of what your remix earns, to the works that it descends from`
            : 'No royalty'}
        </Fact>
      </Facts>
      {[...inherited].map(([id, terms]) => (
        <LicenseSummary key={id} terms={terms} contracts={contracts}>
          <p className="text-faint">Your remix inherits these terms and can add none of its own.</p>
        </LicenseSummary>
      ))}
    </div>
  )
}
