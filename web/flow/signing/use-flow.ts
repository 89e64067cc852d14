import { useEffect, useEffectEvent } from 'react'
import type { Address } from 'viem'
import { useConfig } from 'wagmi'
import { getConnection } from 'wagmi/actions'
import { type Draft, isRegistered } from '#domain/draft.ts'
import { draftStore } from '../drafts/use-drafts.ts'
import { useSite } from '../site.ts'
import { createWorld } from './create-world.ts'
import type { Flow, Journal } from './flow.ts'
import type { Run } from './run.ts'
import { runFlow } from './run-flow.ts'
import { takeTurn } from './take-turn.ts'
import { type Runner, useRun } from './use-run.ts'

type Consent = NonNullable<Draft['consent']>

type Options<Step extends string, Checked extends { account: Address }> = {
  draft: Draft
  createFlow(
    draft: Draft,
  ): Flow<Step | 'fields', Checked, Pick<NonNullable<Draft['outcome']>, 'ipId' | 'hash'>>
}

/** Runs a flow with its draft as the journal: on the creator's word, and by itself wherever that word still stands. */
export function useFlow<Step extends string, Checked extends { account: Address }>({
  draft,
  createFlow,
}: Options<Step, Checked>): { runner: Runner<Step | 'fields'>; agree(consent: Consent): Promise<void> } {
  const site = useSite()
  const wagmi = useConfig()
  const runner = useRun<Step | 'fields'>('fields')
  const read = (): Draft => draftStore.get(draft.id) ?? draft
  const journal: Journal = {
    read: () => read().attempt,
    write: (attempt) => draftStore.save(draft, { attempt }),
  }

  async function work(run: Run<Step | 'fields'>, consent?: Consent): Promise<void> {
    // Whichever tab had the turn before may have finished the job, or stopped it.
    await draftStore.refresh()
    if (!draftStore.get(draft.id) || isRegistered(read())) return
    if (consent) await draftStore.save(draft, { consent, account: getConnection(wagmi).address })
    if (!read().consent) return

    const stop = (): Promise<void> => draftStore.save(draft, { consent: undefined })
    // Leaving the page does not call off a transaction that is under way: it is picked up on return.
    const leave = (): void => void (read().attempt ?? stop())
    run.signal.addEventListener('abort', leave)
    try {
      const world = createWorld(site, wagmi, journal)
      const repeat = consent !== undefined && draft.attempt !== undefined
      const outcome = await runFlow(createFlow(read()), { world, run, repeat })
      await draftStore.save(draft, { outcome: { ...outcome, at: new Date().toISOString(), isUndone: false } })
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
        return takeTurn({ name: draft.id, signal: run.signal, onWait }, () => work(run, consent))
      }),
    )
  }

  const resume = useEffectEvent(launch)
  const { status } = runner.state
  const { clear } = runner
  const isPromised = draft.consent !== undefined
  useEffect(() => {
    if (isPromised && status === 'idle') void resume()
    if (!isPromised && status === 'done') clear()
  }, [isPromised, status, clear])

  return { runner, agree: launch }
}
