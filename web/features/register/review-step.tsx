import { skipToken, useQuery, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { toTerms } from '#core/license/terms.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import { nameCollection } from '#core/work/collection/open-collection.ts'
import { type Draft, isRegistered } from '#core/work/draft.ts'
import type { Submission } from '#core/work/fields.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'
import { undone } from '#core/work/register/problems.ts'
import { registerDraft } from '#core/work/register/register-draft.ts'
import type { RegisterStep } from '#core/work/register/register-works.ts'
import { writeLocal } from '#web/adapters/local-storage.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { type ChecklistRow, paymentRows } from '#web/components/signing/checklist.tsx'
import { Finality, listPaymentPrompts, Prompts } from '#web/components/signing/prompts.tsx'
import { SignPanel } from '#web/components/signing/sign-panel.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useAccountFacts } from '#web/hooks/use-account-facts.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useFlow } from '#web/hooks/use-flow.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'
import { openDraftFiles } from './draft-files.ts'
import { FileAgain } from './file-again.tsx'
import { remixQuery } from './license-step.tsx'
import { PublicRecord } from './public-record.tsx'

const unreadable = ['file-unreadable', 'file-changed', 'file-vanished']

type Props = { draft: Draft; submission: Submission; onBack: () => void }

export function ReviewStep({ draft, submission, onBack }: Props): ReactNode {
  const site = useSite()
  const { client, network } = site
  const { fields, file, license } = submission
  const { creator, coCreators } = fields
  const terms = license && toTerms(license, network.contracts)
  const wallet = useWallet()
  const queries = useQueryClient()
  const { address: account } = useConnection()
  const { runner, agree } = useFlow({
    store: draftStore,
    draft,
    isDone: isRegistered,
    async perform(store, options: RunOptions<RegisterStep>) {
      const files = openDraftFiles(site, queries, store.read())
      await registerDraft({ site, wallet, uploader, store, files }, submission, options)
    },
  })
  const problem = 'problem' in runner.state ? runner.state.problem : undefined

  const remix = useQuery(remixQuery(site, draft.parents))
  const { fee = 0n, share = 0 } = remix.data ?? {}
  const licensing = terms ? { terms, coCreators } : remix.data && { remix: remix.data, coCreators }
  const { isSignedIn, collection } = useAccountFacts(account)
  const estimate = useQuery({
    queryKey: ['estimate', account, collection, licensing],
    queryFn: licensing
      ? () => estimateRegistrationCost(client, { ...network, account, collection, ...licensing })
      : skipToken,
  })

  async function start(): Promise<void> {
    writeLocal('creator', creator)
    await agree({ fee: `${fee}`, share })
    // The run may have found that a price changed.
    for (const key of ['account', 'remix']) void queries.invalidateQueries({ queryKey: [key] })
  }

  function back(): void {
    runner.cancel()
    void draftStore.save(draft, { consent: undefined })
    onBack()
  }

  const registerAnyway = (
    <Button
      size="small"
      onClick={() => draftStore.save(draft, { repeatOf: file.fingerprint?.sha256 }).then(start)}
    >
      Go ahead anyway
    </Button>
  )
  const fixes = { 'same-file': registerAnyway }
  const checks: ChecklistRow<RegisterStep>[] = [
    { step: 'duplicate', label: 'Not registered before', fixes },
    { step: 'grant', label: 'Permission to store files' },
    { step: 'upload', label: draft.isUnpublished ? 'Upload the details, and not the file' : 'Upload' },
    { step: 'read-back', label: 'Stored files read back intact' },
    { step: 'dry-run', label: 'A free dry run succeeds' },
  ]
  const transactions: ChecklistRow<RegisterStep>[] = [
    { step: 'collection', label: collection ? 'Your collection is ready' : 'Create your collection' },
    ...(fee > 0n || BigInt(draft.consent?.fee ?? 0) > 0n ? paymentRows : []),
    { step: 'register', label: 'Record the work on chain', fixes },
  ]
  const newCollection = account && !collection ? nameCollection(creator, account) : undefined

  return (
    <>
      {draft.outcome?.isUndone && <ProblemNote problem={undone} tone="notice" className="mb-8" />}
      <FileAgain
        draft={draft}
        file={file}
        isUnreadable={unreadable.includes(problem?.code ?? '')}
        onFound={runner.clear}
      />
      <div className="grid items-start gap-10 md:grid-cols-[minmax(0,1fr)_25rem] lg:gap-14">
        <PublicRecord {...{ draft, submission, remix, newCollection }} owner={account} />
        <SignPanel
          {...{ runner, estimate, checks, transactions, fee }}
          action="Register"
          isWaiting={remix.isLoading}
          onStart={start}
          onBack={back}
        >
          <Prompts
            prompts={[
              !isSignedIn && 'sign-in',
              !collection && 'collection',
              ...listPaymentPrompts(fee),
              { text: 'to register this work' },
            ]}
          />
          <Finality />
        </SignPanel>
      </div>
    </>
  )
}
