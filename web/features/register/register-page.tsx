import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useEffect, useRef } from 'react'
import { useSearchParams } from 'wouter'
import { LicenseWizard } from '#flow/license/license-wizard.tsx'
import { useSite } from '#flow/site.ts'
import { WalletProvider } from '#flow/wallet/wallet-provider.tsx'
import { useDraft } from '#flow/work/draft.tsx'
import { packQuery } from '#flow/work/queries.ts'
import { usePageTitle } from '#ui/use-page-title.ts'
import { DescribeFields } from './describe-fields.tsx'
import { FileStep } from './file-step.tsx'
import { ReviewStep } from './review-step.tsx'
import { StepForm } from './step-form.tsx'
import { StepNav } from './step-nav.tsx'
import { getProgress, type Step, steps } from './steps.ts'

const headings: Record<Step, [title: string, lead: string]> = {
  file: ['Choose your file', 'The finished work, as you would want it remembered.'],
  describe: ['Describe it', 'These words are published with the work.'],
  license: [
    'Choose a license',
    'Say what others may do. You keep the work and every right to use it yourself.',
  ],
  review: [
    'Review and sign',
    'All of this becomes public for good. Colophon checks everything before you pay.',
  ],
}

export function RegisterPage(): ReactNode {
  const { draft, update } = useDraft()
  const progress = getProgress(draft, useSite())
  useQuery({ ...packQuery(draft.file), notifyOnChangeProps: [] })

  // The step is in the address, so that the browser's own Back button goes back one step.
  const [search, setSearch] = useSearchParams()
  const reached = steps.indexOf(progress.reached)
  const asked = Math.max(steps.indexOf(search.get('step') as Step), 0)
  const index = Math.min(asked, reached)
  const step = steps[index] ?? 'file'
  const go = (by: number): void => setSearch({ step: steps[index + by] ?? step })
  const form = { isComplete: reached > index, onBack: () => go(-1), onContinue: () => go(1) }

  // Left alone, an address that is ahead of the draft would skip a step the moment that step became valid.
  useEffect(() => {
    if (asked > index && location.pathname === '/register') setSearch({ step }, { replace: true })
  }, [asked, index, step, setSearch])

  const [title, lead] = headings[step]
  const heading = useRef<HTMLHeadingElement>(null)
  usePageTitle(title)
  useEffect(() => {
    if (step !== 'file') heading.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [step])

  return (
    <WalletProvider>
      <div>
        <StepNav current={step} />
        <header className="mt-8 mb-8 sm:mt-10">
          <h1 ref={heading} tabIndex={-1} className="text-4xl sm:text-5xl">
            {title}
          </h1>
          <p className="mt-2 text-faint">{lead}</p>
        </header>
        {step === 'file' && <FileStep onContinue={form.onContinue} />}
        {step === 'describe' && (
          <StepForm {...form}>{(insist) => <DescribeFields insist={insist} />}</StepForm>
        )}
        {step === 'license' && (
          <StepForm {...form}>
            {(insist) => (
              <LicenseWizard
                answers={draft.answers}
                onChange={(answers) => update({ answers })}
                insist={insist}
              />
            )}
          </StepForm>
        )}
        {step === 'review' && 'submission' in progress && (
          <ReviewStep submission={progress.submission} onBack={form.onBack} />
        )}
      </div>
    </WalletProvider>
  )
}
