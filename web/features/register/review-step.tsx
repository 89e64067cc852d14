import { skipToken, useQuery, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useConfig, useConnection } from 'wagmi'
import { useLocation } from 'wouter'
import { estimateRegistrationCost } from '#chain/estimate-registration-cost.ts'
import { assetPath } from '#domain/links.ts'
import type { Problem } from '#domain/problem.ts'
import { findCollection } from '#flow/collections.ts'
import { writeLocal } from '#flow/local-value.ts'
import type { Row } from '#flow/signing/checklist.tsx'
import { SignPanel } from '#flow/signing/sign-panel.tsx'
import { useRun } from '#flow/signing/use-run.ts'
import { useSite } from '#flow/site.ts'
import { isSignedIn } from '#flow/wallet/sign-in.ts'
import { useDraft } from '#flow/work/draft.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'
import { PublicRecord } from './public-record.tsx'
import { nameCollection, type RegisterStep, registerWork } from './register-work.ts'
import type { Submission } from './steps.ts'

const checks: Row<RegisterStep>[] = [
  { step: 'duplicate', label: 'Not registered before' },
  { step: 'grant', label: 'Permission to store files' },
  { step: 'upload', label: 'Upload' },
  { step: 'read-back', label: 'Stored files read back intact' },
  { step: 'dry-run', label: 'A free dry run succeeds' },
]

const localStoreOnly = (network: string): Problem => ({
  code: 'local-store-only',
  what: 'Your files will be held only by the local store on this computer.',
  why: `The record on ${network} is public and permanent, but nobody else will be able to open the files that it points to.`,
  how: 'Go on only for a trial, or if you will keep this computer’s data folder and publish it yourself.',
})

function Prompts({ signIn, collection }: { signIn: boolean; collection: boolean }): ReactNode {
  const prompts = [
    signIn && 'to sign in, which is free and lets you store files',
    collection && 'to create your own collection, needed only once',
    'to register this work',
  ].filter((prompt) => prompt !== false)
  if (prompts.length === 1) return <p>Your wallet will ask you once, {prompts[0]}.</p>
  return (
    <div>
      <p>Your wallet will ask you {prompts.length === 2 ? 'twice' : 'three times'}:</p>
      <ol className="mt-1 list-decimal pl-5">
        {prompts.map((prompt) => (
          <li key={prompt}>{prompt}</li>
        ))}
      </ol>
    </div>
  )
}

export function ReviewStep({
  submission,
  onBack,
}: {
  submission: Submission
  onBack: () => void
}): ReactNode {
  const site = useSite()
  const { client, network, storage } = site
  const { details, terms } = submission
  const wagmi = useConfig()
  const queries = useQueryClient()
  const { address: account } = useConnection()
  const { discard } = useDraft()
  const [, navigate] = useLocation()
  const runner = useRun<RegisterStep>('fields')

  const session = useQuery({
    queryKey: ['account', 'session', account],
    queryFn: account ? () => isSignedIn(account) : skipToken,
  })
  const { data: collection = null } = useQuery({
    queryKey: ['account', 'collection', account],
    queryFn: account ? async () => (await findCollection(site, account)) ?? null : skipToken,
  })
  const estimate = useQuery({
    queryKey: ['estimate', account, collection, terms],
    queryFn: () =>
      estimateRegistrationCost(client, { ...network, account, collection: collection ?? undefined, terms }),
  })

  async function start(): Promise<void> {
    await runner.start(async (run) => {
      const { ipId, hash } = await registerWork({ site, wagmi, queries }, submission, run)
      writeLocal('creator', details.creator)
      // Someone who left while the transaction was confirming is not pulled back.
      if (!run.signal.aborted) navigate(assetPath(network.id, ipId), { state: { registeredIn: hash } })
      discard()
    })
    await queries.invalidateQueries({ queryKey: ['account'] })
  }

  const { state } = runner
  const needsCollection = !collection || ('step' in state && state.step === 'collection')
  const transactions: Row<RegisterStep>[] = [
    ...(needsCollection ? [{ step: 'collection' as const, label: 'Create your collection' }] : []),
    { step: 'register', label: 'Record the work on chain' },
  ]

  return (
    <div className="grid items-start gap-10 md:grid-cols-[minmax(0,1fr)_25rem] lg:gap-14">
      <PublicRecord
        submission={submission}
        owner={account}
        newCollection={account && needsCollection ? nameCollection(details.creator, account) : undefined}
      />
      <SignPanel {...{ runner, estimate, checks, transactions, onBack }} action="Register" onStart={start}>
        <Prompts signIn={!session.data} collection={needsCollection} />
        <p className="text-faint">
          A registration is a public, dated claim and a license offer. It is not a copyright registration, and
          it cannot be undone.
        </p>
        {storage.local && network.kind !== 'sandbox' && (
          <ProblemNote problem={localStoreOnly(network.name)} />
        )}
      </SignPanel>
    </div>
  )
}
