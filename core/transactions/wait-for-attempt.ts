import { ProblemError, toProblem } from '#core/base/problem.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { chainError } from '#core/rpc/problems.ts'
import { type Attempt, judge, provesUnsent, type TransactionStatus, toTransactionStatus } from './attempt.ts'
import type { FlowEnvironment, Transaction } from './flow.ts'

export type Watch<Outcome> = {
  world: FlowEnvironment
  transaction: Pick<Transaction<string, never, Outcome>, 'step' | 'id' | 'findOutcome'>
  signal: AbortSignal
  report: ReportProgress
}

type Look<Outcome> = { sighting: 'achieved'; outcome: Outcome } | { sighting: TransactionStatus }

/** One look at the chain. The purpose is read after the counts, so that a used nonce is never misjudged. */
export async function look<Outcome>(
  { world, transaction }: Pick<Watch<Outcome>, 'world' | 'transaction'>,
  attempt: Attempt,
): Promise<Look<Outcome>> {
  const trace = await world.trace(attempt).catch(() => undefined)
  if (!trace) return { sighting: 'unreadable' }
  if (trace.nonce !== undefined && !attempt.isSeen && world.journal.read()?.hash === attempt.hash) {
    await world.journal.write({ ...attempt, nonce: trace.nonce, isSeen: true })
  }

  const receipt = trace.receipt?.status === 'success' ? trace.receipt : undefined
  try {
    const outcome = await transaction.findOutcome(attempt.account, receipt)
    return outcome === undefined
      ? { sighting: toTransactionStatus(attempt, trace) }
      : { sighting: 'achieved', outcome }
  } catch (error) {
    if (!receipt) return { sighting: 'unreadable' }
    // It was mined and did not do its job. No amount of waiting changes that.
    await world.journal.write(undefined)
    throw error
  }
}

/**
 * Watches an attempt until the chain shows it done or shows that it never can be. Time alone ends nothing.
 * `prompt` is the wallet's answer, if this tab did the asking: a wallet may send and never say so.
 */
export async function follow<Outcome>(
  watch: Watch<Outcome>,
  first: Attempt,
  prompt?: Promise<void>,
): Promise<Outcome> {
  const { world, signal, report } = watch
  let isPrompting = prompt !== undefined
  let failure: unknown
  const answered = prompt
    ?.catch((error: unknown) => {
      failure = error
    })
    .finally(() => {
      isPrompting = false
    })
  let streak = { key: '', since: 0 }

  for (;;) {
    if (failure && provesUnsent(toProblem(failure))) throw failure
    const attempt = world.journal.read() ?? first
    const wasPrompting = isPrompting
    const seen = await look(watch, attempt)
    signal.throwIfAborted()
    if (seen.sighting === 'achieved') return seen.outcome
    // The look began before the wallet answered, and is out of date.
    if (wasPrompting !== isPrompting) continue

    const key = `${seen.sighting} ${isPrompting}`
    if (key !== streak.key) streak = { key, since: world.now() }
    const lastedMs = world.now() - streak.since
    const verdict = judge({ attempt, sighting: seen.sighting, lastedMs, isPrompting })
    if (verdict.status === 'failed') {
      await world.journal.write(undefined)
      throw chainError(verdict.code)
    }

    const isStalled = verdict.status === 'stalled'
    const notice = isStalled && failure instanceof ProblemError ? failure.problem : verdict.notice
    report({ text: describe(attempt, seen.sighting, isPrompting), notice, isStalled })
    const pause = world.pause(Math.min(Math.max(lastedMs / 4, isPrompting ? 1000 : 100), 2000))
    await (isPrompting ? Promise.race([pause, answered]) : pause)
    signal.throwIfAborted()
  }
}

function describe({ hash }: Attempt, sighting: TransactionStatus, isPrompting: boolean): string {
  if (isPrompting && sighting !== 'pending') return 'Approve it in your wallet.'
  return hash || sighting === 'pending'
    ? 'Sent. Waiting for the network to confirm it…'
    : 'Looking for it on the network…'
}
