import { useEffect, useEffectEvent } from 'react'
import type { Address } from 'viem'
import { useConfig } from 'wagmi'
import { getConnection } from 'wagmi/actions'
import type { Run } from '#core/base/run.ts'
import type { Store } from '#core/base/store.ts'
import type { Attempt } from '#core/transactions/attempt.ts'
import { createFlowEnvironment } from '#core/transactions/create-flow-environment.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import type { DraftStore } from '#web/adapters/drafts/create-draft-store.ts'
import type { StoredRecord } from '#web/adapters/drafts/database.ts'
import { withTabLock } from '#web/adapters/with-tab-lock.ts'
import { type Runner, useRun } from './use-run.ts'
import { useSite } from './use-site.ts'
import { useWallet } from './use-wallet.ts'

/** `consent` is present from the user's confirmation until the run stops. */
type FlowRecord = StoredRecord & { account?: Address; consent?: unknown; attempt?: Attempt }

type Options<Step extends string, Draft> = {
  store: DraftStore<Draft>
  draft: Draft
  isDone(draft: Draft): boolean
  /** Runs the flow, and saves its result. */
  perform(store: Store<Draft>, options: RunOptions<Step | 'fields'>): Promise<void>
}

export type FlowControls<Step extends string, Consent> = {
  runner: Runner<Step | 'fields'>
  agree(consent: Consent): Promise<void>
}

/** Runs a flow with its draft as the journal: when the user confirms, and by itself while that consent is stored. */
export function useFlow<Step extends string, Draft extends FlowRecord>(
  options: Options<Step, Draft>,
): FlowControls<Step, Draft['consent']> {
  const { store, draft, isDone, perform } = options
  type Consent = Draft['consent']
  const site = useSite()
  const wagmi = useConfig()
  const wallet = useWallet()
  const runner = useRun<Step | 'fields'>('fields')
  const saved = store.open(draft)
  const { read } = saved
  const save = (change: Partial<FlowRecord>): Promise<void> => saved.save(change as Partial<Draft>)

  async function work(run: Run<Step | 'fields'>, consent?: Consent): Promise<void> {
    // Whichever tab held the lock before may have finished the job, or stopped it.
    await store.refresh()
    if (!store.get(draft.id) || isDone(read())) return
    if (consent) await save({ consent, account: getConnection(wagmi).address })
    if (!read().consent) return

    const stop = (): Promise<void> => save({ consent: undefined })
    // Leaving the page does not cancel a pending transaction: the flow resumes on return.
    const leave = (): void => void (read().attempt ?? stop())
    run.signal.addEventListener('abort', leave)
    try {
      const environment = createFlowEnvironment(site, wallet, { read, save })
      const repeat = consent !== undefined && draft.attempt !== undefined
      await perform(saved, { environment, run, repeat })
    } catch (error) {
      if (!run.signal.aborted) await stop()
      throw error
    } finally {
      run.signal.removeEventListener('abort', leave)
    }
  }

  async function launch(consent?: Consent): Promise<void> {
    await runner.start((run) =>
      run.step('fields', (report) => {
        const onWait = (): void =>
          report({ text: 'Another tab is signing this. This one takes over if that one closes.' })
        return withTabLock({ name: draft.id, signal: run.signal, onWait }, () => work(run, consent))
      }),
    )
  }

  const resume = useEffectEvent(launch)
  const { status } = runner.state
  const { clear } = runner
  const hasConsent = draft.consent !== undefined
  useEffect(() => {
    if (hasConsent && status === 'idle') void resume()
    if (!hasConsent && status === 'done') clear()
  }, [hasConsent, status, clear])

  return { runner, agree: launch }
}
