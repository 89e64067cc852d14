import { keepPreviousData, skipToken, useQuery, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address, Hex } from 'viem'
import { getBalance } from 'viem/actions'
import { useConnection } from 'wagmi'
import { formatBytes, plural } from '#core/base/format.ts'
import type { Batch } from '#core/batch/batch.ts'
import { toWork } from '#core/batch/batch-work.ts'
import { overQuota } from '#core/batch/problems.ts'
import { getRemainingBytes, registerBatch } from '#core/batch/register-batch.ts'
import { toTerms } from '#core/license/terms.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import { lowBalance } from '#core/transactions/wallet-problems.ts'
import { estimateWorksCost } from '#core/work/register/estimate-registration-cost.ts'
import { measureWork } from '#core/work/register/new-work.ts'
import type { RegisterStep } from '#core/work/register/register-works.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { writeLocal } from '#web/adapters/local-storage.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import type { ChecklistRow } from '#web/components/signing/checklist.tsx'
import { Finality, Prompts } from '#web/components/signing/prompts.tsx'
import { SignPanel } from '#web/components/signing/sign-panel.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useAccountFacts } from '#web/hooks/use-account-facts.ts'
import { useFlow } from '#web/hooks/use-flow.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { useWallet } from '#web/hooks/use-wallet.ts'
import { openBatchFiles, tableQuery } from './batch-files.ts'
import { FaultList } from './fault-list.tsx'
import { FolderDrop } from './folder-drop.tsx'
import { BatchResult, ProgressList } from './progress-list.tsx'
import { type CatalogView, earlierKey } from './use-catalog.ts'
import { FilesNeeded } from './works-step.tsx'

type Props = { batch: Batch; catalog: CatalogView; onBack: () => void; onFix: () => void }

export function ReviewStep({ batch, catalog, onBack, onFix }: Props): ReactNode {
  const site = useSite()
  const wallet = useWallet()
  const queries = useQueryClient()
  const { address: account } = useConnection()
  const { isSignedIn, collection } = useAccountFacts(account)
  const { runner, agree } = useFlow({
    store: batchStore,
    draft: batch,
    isDone: () => false,
    async perform(store, options: RunOptions<RegisterStep>) {
      const table = await queries.fetchQuery(tableQuery(store.read()))
      const onEarlier = (sha256: Hex, ipId: Address): unknown =>
        queries.setQueryData<Map<Hex, Address>>(earlierKey(batch, store.read().account), (known) =>
          new Map(known).set(sha256, ipId),
        )
      const files = openBatchFiles(queries, batch)
      await registerBatch({ site, wallet, uploader, store, files }, { table, onEarlier }, options)
    },
  })

  const { entries, unread, isOpening } = catalog
  const isRunning = batch.consent !== undefined
  const ready = entries.filter(({ state }) => state === 'ready')
  const works = ready.flatMap((entry) => toWork(entry) ?? [])
  const licenses = works.map(({ license }) => license)
  const licensings = licenses.map((license) => ({ terms: toTerms(license, site.network.contracts) }))
  const canEstimate = !isRunning && unread === 0
  const estimate = useQuery({
    queryKey: ['batch-estimate', account, collection, canEstimate && licenses.map(({ kind }) => kind).join()],
    queryFn: canEstimate ? () => estimateWorksCost(site, { account, collection, licensings }) : skipToken,
    placeholderData: keepPreviousData,
  })
  const { data: balance } = useQuery({
    queryKey: ['balance', account],
    queryFn: account ? () => getBalance(site.client, { address: account }) : skipToken,
  })
  const { data: remainingBytes = site.limits.walletQuotaBytes } = useQuery({
    queryKey: ['account', 'remaining', account],
    queryFn: isSignedIn ? () => getRemainingBytes(site) : skipToken,
  })
  const neededBytes = ready
    .flatMap((entry) => (!entry.record && toWork(entry)) || [])
    .reduce((sum, work) => sum + measureWork(work), 0)
  const required = estimate.data?.required ?? 0n
  const isIdle = runner.state.status === 'idle' && !isRunning

  async function start(): Promise<void> {
    writeLocal('creator', batch.creator)
    await agree({ keys: ready.map(({ row }) => row.key) })
    await queries.invalidateQueries({ queryKey: ['account'] })
  }

  function back(): void {
    runner.cancel()
    void batchStore.save(batch, { consent: undefined })
    onBack()
  }

  const room =
    neededBytes > 0 &&
    `${formatBytes(neededBytes)} of the ${formatBytes(remainingBytes)} that ${isSignedIn ? 'you have left' : 'a wallet may store'}`
  const checks: ChecklistRow<RegisterStep>[] = [
    { step: 'duplicate', label: 'Not registered before' },
    { step: 'grant', label: 'Room to store the files', detail: room },
    { step: 'upload', label: 'Upload, and read back' },
    { step: 'dry-run', label: 'A free dry run succeeds' },
  ]
  const transactions: ChecklistRow<RegisterStep>[] = [
    { step: 'collection', label: collection ? 'Your collection is ready' : 'Create your collection' },
    {
      step: 'register',
      label: 'Record the works on chain',
      detail: works.length > 0 && `${plural(works.length, 'work')} to go`,
    },
  ]
  const hasWorkLeft = isOpening || batch.attempt || unread > 0 || ready.length > 0
  const isFinished = isIdle && !hasWorkLeft && entries.some(({ ipId }) => ipId)

  return (
    <div className="grid items-start gap-10 md:grid-cols-[minmax(0,1fr)_25rem] lg:gap-14">
      <div className="min-w-0 space-y-6 max-md:order-last">
        <FilesNeeded entries={entries}>
          <FolderDrop batch={batch} />
        </FilesNeeded>
        <FaultList batch={batch} catalog={catalog} isLocked={isRunning} />
        <ProgressList batch={batch} entries={entries} />
      </div>
      <div className="space-y-6">
        <BatchResult batch={batch} catalog={catalog} />
        {isIdle && neededBytes > remainingBytes && (
          <ProblemNote problem={overQuota({ neededBytes, remainingBytes })} />
        )}
        {isIdle && balance !== undefined && balance < required && (
          <ProblemNote problem={lowBalance(site.network, { balance, required })} />
        )}
        {isFinished ? (
          <Button onClick={onFix}>Back to the table</Button>
        ) : (
          <SignPanel
            {...{ runner, estimate, checks, transactions }}
            fee={0n}
            action="Register"
            isWaiting={unread > 0 || isOpening}
            onStart={start}
            onBack={back}
          >
            {unread > 0 ? (
              <p role="status">Still reading your files. Register opens when that is done.</p>
            ) : (
              <Prompts
                prompts={[
                  !isSignedIn && 'sign-in',
                  !collection && 'collection',
                  { text: `to register ${plural(works.length, 'work')}`, times: estimate.data?.transactions },
                ]}
              />
            )}
            <Finality />
          </SignPanel>
        )}
      </div>
    </div>
  )
}
