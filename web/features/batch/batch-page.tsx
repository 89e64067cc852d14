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
import { useSaved } from '#web/hooks/use-drafts.ts'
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
  const asked = steps.findIndex(({ id }) => id === search.get('step'))
  const index = batch.consent ? 2 : Math.min(Math.max(asked, 0), reached)
  const go = (to: number): void => setSearch(to > 0 ? { step: steps[to]?.id ?? '' } : {})
  const moves = { isComplete: reached > index, onContinue: () => go(index + 1) }

  // Left alone, the address would skip a step the moment that step became valid, or leave a run as it ended.
  const here = steps[index]?.id ?? ''
  const isAstray = Math.max(asked, 0) !== index
  useEffect(() => {
    if (isAstray && location.pathname === '/batch') setSearch({ step: here }, { replace: true })
  }, [isAstray, here, setSearch])

  return (
    <>
      <StepHeader steps={steps} index={index} />
      <UnsavedNote areSaved={areSaved} />
      {index === 0 && <WorksStep batch={batch} catalog={catalog} moves={moves} />}
      {index === 1 && (
        <StepForm {...moves} onBack={() => go(0)}>
          {(insist) => (
            <LicenseWizard
              answers={batch.answers}
              onChange={(answers) => batchStore.save(batch, { answers })}
              insist={insist}
            />
          )}
        </StepForm>
      )}
      {index === 2 && <ReviewStep batch={batch} catalog={catalog} onBack={() => go(1)} onFix={() => go(0)} />}
    </>
  )
}

/** A browser works on one batch at a time for each network, so this one address always finds it. */
function OpenBatch(): ReactNode {
  const { network } = useSite()
  const { all, closed, areSaved } = useSaved(batchStore)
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
