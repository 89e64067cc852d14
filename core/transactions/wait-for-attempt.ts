import { ProblemError, toProblem } from '#core/base/problem.ts'
import type { ReportProgress } from '#core/base/run.ts'
import { chainError } from '#core/rpc/problems.ts'
import { type Attempt, decide, isUnsent, type TransactionStatus, toTransactionStatus } from './attempt.ts'
import type { FlowEnvironment, Transaction } from './flow.ts'

export type WaitOptions<Outcome> = {
  environment: FlowEnvironment
  transaction: Pick<Transaction<string, never, Outcome>, 'step' | 'id' | 'findOutcome'>
  signal: AbortSignal
  report: ReportProgress
}

type AttemptCheck<Outcome> = { status: 'done'; outcome: Outcome } | { status: TransactionStatus }

/** Reads the outcome after the nonces, so that our own mined transaction never counts as a replacement. */
export async function checkAttempt<Outcome>(
  { environment, transaction }: Pick<WaitOptions<Outcome>, 'environment' | 'transaction'>,
  attempt: Attempt,
): Promise<AttemptCheck<Outcome>> {
  const lookup = await environment.lookUp(attempt).catch(() => undefined)
  if (!lookup) return { status: 'unreadable' }
  if (lookup.nonce !== undefined && !attempt.isSeen && environment.journal.read()?.hash === attempt.hash) {
    await environment.journal.write({ ...attempt, nonce: lookup.nonce, isSeen: true })
  }

  const receipt = lookup.receipt?.status === 'success' ? lookup.receipt : undefined
  try {
    const outcome = await transaction.findOutcome(attempt.account, receipt)
    return outcome === undefined
      ? { status: toTransactionStatus(attempt, lookup) }
      : { status: 'done', outcome }
  } catch (error) {
    if (!receipt) return { status: 'unreadable' }
    // It was mined and did not do its job. No amount of waiting changes that.
    await environment.journal.write(undefined)
    throw error
  }
}

/**
 * Polls until the attempt is done or can never be mined. There is no timeout.
 * `prompt` is the wallet's answer, if this tab asked it: a wallet may send and never say so.
 */
export async function waitForAttempt<Outcome>(
  options: WaitOptions<Outcome>,
  first: Attempt,
  prompt?: Promise<void>,
): Promise<Outcome> {
  const { environment, signal, report } = options
  let isPrompting = prompt !== undefined
  let failure: unknown
  const answered = prompt
    ?.catch((error: unknown) => {
      failure = error
    })
    .finally(() => {
      isPrompting = false
    })
  let unchanged = { key: '', since: 0 }

  for (;;) {
    if (failure && isUnsent(toProblem(failure))) throw failure
    const attempt = environment.journal.read() ?? first
    const wasPrompting = isPrompting
    const seen = await checkAttempt(options, attempt)
    signal.throwIfAborted()
    if (seen.status === 'done') return seen.outcome
    // The check began before the wallet answered, and is out of date.
    if (wasPrompting !== isPrompting) continue

    const key = `${seen.status} ${isPrompting}`
    if (key !== unchanged.key) unchanged = { key, since: environment.now() }
    const durationMs = environment.now() - unchanged.since
    const decision = decide({ attempt, status: seen.status, durationMs, isPrompting })
    if (decision.status === 'failed') {
      await environment.journal.write(undefined)
      throw chainError(decision.code)
    }

    const isStalled = decision.status === 'stalled'
    const notice = isStalled && failure instanceof ProblemError ? failure.problem : decision.notice
    report({ text: describe(attempt, seen.status, isPrompting), notice, isStalled })
    const pause = environment.pause(Math.min(Math.max(durationMs / 4, isPrompting ? 1000 : 100), 2000))
    await (isPrompting ? Promise.race([pause, answered]) : pause)
    signal.throwIfAborted()
  }
}

function describe({ hash }: Attempt, status: TransactionStatus, isPrompting: boolean): string {
  if (isPrompting && status !== 'pending') return 'Approve it in your wallet.'
  return hash || status === 'pending'
    ? 'Sent. Waiting for the network to confirm it…'
    : 'Looking for it on the network…'
}
