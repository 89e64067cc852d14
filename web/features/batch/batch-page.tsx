import { type ReactNode, useEffect, useMemo } from 'react'
import { useSearchParams } from 'wouter'
import { type Batch, createBatch } from '#core/batch/batch.ts'
import { listOpenQuestions } from '#core/batch/privacy-questions.ts'
import { resolveLicense } from '#core/license/wizard.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { readLocal } from '#web/adapters/local-storage.ts'
import { startUploader } from '#web/adapters/uploader/uploader.ts'
import { UnsavedNote } from '#web/components/drafts/unsaved-note.tsx'
import { LicenseWizard } from '#web/components/license-wizard.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { StepForm, StepHeader } from '#web/components/ui/steps.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { useStored } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { ReviewStep } from './review-step.tsx'
import { useCatalog } from './use-catalog.ts'
import { WorksStep } from './works-step.tsx'

const steps = [
  {
    id: 'works',
    name: 'Works',
    title: 'Register a whole catalog',
    lead: 'A folder of works, with or without a spreadsheet that describes them.',
  },
  {
    id: 'license',
    name: 'License',
    title: 'Choose a license',
    lead: 'One for all. A row with license cells of its own keeps those.',
  },
  {
    id: 'review',
    name: 'Review',
    title: 'Review and sign',
    lead: 'These become public for good. Colophon checks everything before you pay.',
  },
] as const

function BatchSteps({ batch, areSaved }: { batch: Batch; areSaved: boolean }): ReactNode {
  const [search, setSearch] = useSearchParams()
  const catalog = useCatalog(batch)
  useEffect(() => void startUploader(), [])

  const { entries, manifest, problem, isOpening } = catalog
  const isAnswered =
    manifest?.table.questions.every(({ id }) => batch.manifest?.choices[id] !== undefined) ?? true
  const hasWorks =
    isOpening ||
    (entries.length > 0 && !problem && isAnswered && listOpenQuestions(batch, entries).length === 0)
  const reached = !hasWorks ? 0 : resolveLicense(batch.answers).value ? 2 : 1
  // While a run is under way, in any tab, what it signs must not be edited.
  const requested = steps.findIndex(({ id }) => id === search.get('step'))
  const index = batch.consent ? 2 : Math.min(Math.max(requested, 0), reached)
  const go = (to: number): void => setSearch(to > 0 ? { step: steps[to]?.id ?? '' } : {})
  const navigation = { isComplete: reached > index, onContinue: () => go(index + 1) }

  // Correct the URL, or the page would skip a step as soon as it became valid, or leave a run as it ended.
  const stepId = steps[index]?.id ?? ''
  const isUrlWrong = Math.max(requested, 0) !== index
  useEffect(() => {
    if (isUrlWrong && location.pathname === '/batch') setSearch({ step: stepId }, { replace: true })
  }, [isUrlWrong, stepId, setSearch])

  return (
    <>
      <StepHeader steps={steps} index={index} />
      <UnsavedNote areSaved={areSaved} />
      {index === 0 && <WorksStep batch={batch} catalog={catalog} navigation={navigation} />}
      {index === 1 && (
        <StepForm {...navigation} onBack={() => go(0)}>
          {(isSubmitted) => (
            <LicenseWizard
              answers={batch.answers}
              onChange={(answers) => batchStore.save(batch, { answers })}
              isSubmitted={isSubmitted}
            />
          )}
        </StepForm>
      )}
      {index === 2 && <ReviewStep batch={batch} catalog={catalog} onBack={() => go(1)} onFix={() => go(0)} />}
    </>
  )
}

/** A browser works on one batch at a time for each network, so the URL needs no id. */
function OpenBatch(): ReactNode {
  const { network } = useSite()
  const { all, closed, areSaved } = useStored(batchStore)
  const discarded = closed.length
  // biome-ignore lint/correctness/useExhaustiveDependencies: a discarded batch's id cannot be used again.
  const blank = useMemo((): Batch => {
    const creator = readLocal('creator') ?? ''
    return createBatch({ id: crypto.randomUUID(), chainId: network.id, creator, now: new Date() })
  }, [network.id, discarded])
  if (!all) return <Loading>Opening…</Loading>

  const batch = all[0] ?? blank
  return <BatchSteps key={batch.id} batch={batch} areSaved={areSaved} />
}

export function BatchPage(): ReactNode {
  return (
    <WalletProvider>
      <OpenBatch />
    </WalletProvider>
  )
}
