import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Draft } from '#core/work/draft.ts'
import { LicenseWizard } from '#web/components/license-wizard.tsx'
import { StepForm, type StepMoves } from '#web/components/ui/step-form.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { InheritedLicense } from './inherited-license.tsx'
import { ParentPicker } from './parent-picker.tsx'
import { remixQuery } from './remix-query.ts'

export function LicenseStep({ draft, moves }: { draft: Draft; moves: StepMoves }): ReactNode {
  const { parents, answers } = draft
  const remix = useQuery(remixQuery(useSite(), parents))
  const isRemix = parents.length > 0
  const picker = (
    <ParentPicker parents={parents} onChange={(changed) => draftStore.save(draft, { parents: changed })} />
  )

  return (
    <StepForm {...moves} isComplete={moves.isComplete && !(isRemix && remix.isError)}>
      {(insist) =>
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
            insist={insist}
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
