import { type UseQueryOptions, type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { formatExact, formatShare } from '#core/base/format.ts'
import { toProblem } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { getRemix } from '#core/work/remix/plan-remix.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import { LicenseWizard } from '#web/components/license-wizard.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { StepForm, type StepNavigation } from '#web/components/ui/steps.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { ParentPicker } from './parent-picker.tsx'

/** The current cost and terms of remixing these works. Rejects with the rule that forbids it. */
export function remixQuery(site: Site, parents: Draft['parents']): UseQueryOptions<Remix> {
  return {
    queryKey: ['remix', parents],
    enabled: parents.length > 0,
    queryFn: () => getRemix(site, parents),
  }
}

/** What a remix owes, and the terms that it will carry; or the rule that forbids it. */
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

type Props = { draft: Draft; navigation: StepNavigation }

export function LicenseStep({ draft, navigation }: Props): ReactNode {
  const { parents, answers } = draft
  const remix = useQuery(remixQuery(useSite(), parents))
  const isRemix = parents.length > 0
  const picker = (
    <ParentPicker parents={parents} onChange={(changed) => draftStore.save(draft, { parents: changed })} />
  )

  return (
    <StepForm {...navigation} isComplete={navigation.isComplete && !(isRemix && remix.isError)}>
      {(isSubmitted) =>
        isRemix ? (
          <div className="grid items-start gap-8 *:min-w-0 md:grid-cols-2 md:gap-12">
            {picker}
            <section aria-label="The inherited license" className="sheet p-5 sm:p-6">
              <InheritedLicense remix={remix} />
            </section>
          </div>
        ) : (
          <LicenseWizard
            answers={answers}
            onChange={(changed) => draftStore.save(draft, { answers: changed })}
            isSubmitted={isSubmitted}
          >
            <details className="border-t border-rule pt-4">
              <summary className="cursor-pointer py-1 text-sm text-faint">
                Is this a remix of a registered work?
              </summary>
              <div className="mt-3">{picker}</div>
            </details>
          </LicenseWizard>
        )
      }
    </StepForm>
  )
}
