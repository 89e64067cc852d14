import { useIsMutating, useQueries } from '@tanstack/react-query'
import { type ReactNode, useEffect, useLayoutEffect, useMemo } from 'react'
import { Redirect, useLocation, useSearchParams } from 'wouter'
import { assetPath, parseAddress } from '#core/site/links.ts'
import { type Draft, draftPath, isRegistered, listFiles } from '#core/work/draft.ts'
import { getProgress, type Step, steps } from '#core/work/fields.ts'
import { prefill } from '#core/work/prefill.ts'
import { maxParents } from '#core/work/remix/remix.ts'
import { startUploader } from '#web/adapters/uploader/uploader.ts'
import { DraftList } from '#web/components/drafts/draft-list.tsx'
import { UnsavedNote } from '#web/components/drafts/unsaved-note.tsx'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { StepForm, StepHeader } from '#web/components/ui/steps.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { packQuery } from '#web/hooks/file-queries.ts'
import { draftStore, startDraft, useDrafts } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { DescribeFields } from './describe-fields.tsx'
import { FileAgain } from './file-again.tsx'
import { FileStep } from './file-step.tsx'
import { LicenseStep } from './license-step.tsx'
import { ReviewStep } from './review-step.tsx'

const headings = {
  file: {
    name: 'File',
    title: 'Choose your file',
    lead: 'The finished work, as you would want it remembered.',
  },
  describe: { name: 'Describe', title: 'Describe it', lead: 'These words are published with the work.' },
  license: {
    name: 'License',
    title: 'Choose a license',
    lead: 'Say what others may do. You keep the work and every right to use it yourself.',
  },
  review: {
    name: 'Review',
    title: 'Review and sign',
    lead: 'All of this becomes public for good. Colophon checks everything before you pay.',
  },
}

const remixHeadings: Partial<Record<Step, { title: string; lead: string }>> = {
  file: {
    title: 'Choose your remix',
    lead: 'Your own new work. The works that it builds on are credited at the third step.',
  },
  license: {
    title: 'Your inherited license',
    lead: 'A remix carries the terms of the works that it builds on.',
  },
}

/** `requested` comes from the URL, so that the browser's own Back button goes back one step. */
export function Stepper({ draft, requested }: { draft: Draft; requested: string | null }): ReactNode {
  const [, navigate] = useLocation()
  const { areSaved } = useDrafts()
  const progress = getProgress(draft, useSite())
  useEffect(() => void startUploader(), [])
  useQueries({
    queries: listFiles(draft).map((file) => ({ ...packQuery(draft, file), notifyOnChangeProps: [] })),
  })
  // Register must not be pressed on a file that is about to be replaced.
  const isCopying = useIsMutating({ mutationKey: ['copy', draft.id] }) > 0

  // Here, because a file can also be picked on the home page.
  useLayoutEffect(() => {
    const { file, prefilled } = draft
    if (file?.found && prefilled?.fileId !== file.id) void draftStore.save(draft, prefill(draft, file))
  }, [draft])

  // While a run is under way, in any tab, what it signs must not be edited.
  const wanted = steps.indexOf(draft.consent ? 'review' : (requested as Step))
  const reached = steps.indexOf(progress.reached)
  const index = Math.min(Math.max(wanted, 0), reached)
  const step = steps[index] ?? 'file'
  const go = (by: number): void => navigate(draftPath(draft, steps[index + by] ?? step))
  const navigation = { isComplete: reached > index, onBack: () => go(-1), onContinue: () => go(1) }

  // Correct a URL that is ahead of the draft, or the page would skip a step as soon as it became valid.
  const path = draftPath(draft, step)
  const isUrlWrong = (requested ?? 'file') !== step
  useEffect(() => {
    if (isUrlWrong && location.pathname === '/register') navigate(path, { replace: true })
  }, [isUrlWrong, path, navigate])

  const shown = steps.map((each) => ({
    ...headings[each],
    ...(draft.parents.length > 0 && remixHeadings[each]),
  }))

  return (
    <>
      <StepHeader steps={shown} index={index} />
      <UnsavedNote areSaved={areSaved} />
      {draft.file && (step === 'describe' || step === 'license') && (
        <FileAgain draft={draft} file={draft.file} />
      )}
      {step === 'file' && <FileStep draft={draft} onContinue={navigation.onContinue} />}
      {step === 'describe' && (
        <StepForm {...navigation}>
          {(isSubmitted) => <DescribeFields draft={draft} isSubmitted={isSubmitted} />}
        </StepForm>
      )}
      {step === 'license' && <LicenseStep draft={draft} navigation={navigation} />}
      {step === 'review' && 'submission' in progress && (
        <div inert={isCopying}>
          <ReviewStep draft={draft} submission={progress.submission} onBack={navigation.onBack} />
        </div>
      )}
      {!draft.file && <DraftList />}
    </>
  )
}

function Registered({ draft, isReviewing }: { draft: Draft; isReviewing: boolean }): ReactNode {
  if (!draft.outcome) return null
  const path = assetPath(draft.chainId, draft.outcome.ipId)
  if (isReviewing) return <Redirect replace to={path} state={{ draftId: draft.id }} />
  // Earlier steps are reached by the browser's Back button, which a redirect would trap.
  return (
    <div className="py-20 text-center">
      <h1 className="text-4xl">This work is registered.</h1>
      <ButtonLink href={path} tone="primary" className="mt-8">
        See its page
      </ButtonLink>
    </div>
  )
}

function OpenDraft({ id }: { id: string }): ReactNode {
  const site = useSite()
  const [search] = useSearchParams()
  const { all } = useDrafts()
  const blank = useMemo(() => startDraft(site, id), [site, id])
  if (!all) return <Loading>Opening…</Loading>

  const ipIds = new Set(search.getAll('parent').flatMap((text) => parseAddress(text) ?? []))
  const parents = [...ipIds].slice(0, maxParents).map((ipId) => ({ ipId }))
  const draft = all.find((each) => each.id === id) ?? { ...blank, parents }
  const step = search.get('step')
  if (isRegistered(draft)) return <Registered draft={draft} isReviewing={step === 'review'} />
  return <Stepper draft={draft} requested={step} />
}

/** Every draft has its own URL, which is how a reload finds it. */
function ChooseDraft(): ReactNode {
  const [search] = useSearchParams()
  const id = search.get('draft')
  const { closed } = useDrafts()
  if (id && !closed.includes(id) && /^[\w-]{1,64}$/.test(id)) return <OpenDraft key={id} id={id} />
  const params = new URLSearchParams(search)
  params.set('draft', crypto.randomUUID())
  params.delete('step')
  return <Redirect replace to={`/register?${params}`} />
}

export function RegisterPage(): ReactNode {
  return (
    <WalletProvider>
      <ChooseDraft />
    </WalletProvider>
  )
}
