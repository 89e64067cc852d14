import type { Address } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import type { Run } from '#core/base/run.ts'
import type { Attempt } from './attempt.ts'
import { type Flow, type FlowEnvironment, getJournalName, type Transaction } from './flow.ts'
import { sendUnlessDone } from './send-unless-done.ts'
import { checkAttempt, waitForAttempt } from './wait-for-attempt.ts'

export type RunOptions<Step extends string> = {
  environment: FlowEnvironment
  run: Run<Step>
  repeat: boolean
}

function ignoreBatchRefusal(error: unknown): undefined {
  if (toProblem(error).code !== 'bundle-refused') throw error
}

/**
 * Runs or resumes a flow. An open attempt is awaited first, so that a reload needs no wallet and no file to finish.
 * An attempt that the chain has not seen is sent again only with `repeat`, when the user has asked to try again.
 */
export async function runFlow<Step extends string, Checked extends { account: Address }, Outcome>(
  flow: Flow<Step, Checked, Outcome>,
  { environment, run, repeat }: RunOptions<Step>,
): Promise<Outcome> {
  const { goal, preparations, callBatch } = flow
  const { signal } = run
  const open = environment.journal.read()

  const resume = <T>(attempt: Attempt, transaction: Transaction<Step, Checked, T>): Promise<T | undefined> =>
    run.step(transaction.step, async (report) => {
      const options = { environment, transaction, signal, report }
      return repeat && (await checkAttempt(options, attempt)).status === 'absent'
        ? undefined
        : waitForAttempt(options, attempt)
    })
  const complete = <T>(checked: Checked, transaction: Transaction<Step, Checked, T>): Promise<T> =>
    run.step(transaction.step, (report) =>
      sendUnlessDone({ environment, transaction, signal, report }, checked),
    )
  /** The goal's attempt stays in the journal while a reorganization could undo it. A preparation's need not. */
  const close = async (transaction: Transaction<Step, Checked, unknown>): Promise<void> => {
    if (environment.journal.read()?.step === getJournalName(transaction))
      await environment.journal.write(undefined)
  }

  const last = [goal, callBatch].find((each) => each && getJournalName(each) === open?.step)
  if (open && last) {
    const outcome = await resume(open, last)
    if (outcome !== undefined) return outcome
  }
  for (const preparation of preparations) {
    if (open?.step === getJournalName(preparation) && (await resume(open, preparation)) !== undefined)
      await close(preparation)
  }

  try {
    const checked = await flow.check(run)
    // An earlier request may still be mined. Its nonce guards against that, and a call batch has none.
    const earlier = environment.journal.read()
    if (callBatch && (!earlier || earlier.bundleId) && (await environment.canBatchCalls(checked.account))) {
      const outcome = await complete(checked, callBatch).catch(ignoreBatchRefusal)
      if (outcome !== undefined) return outcome
    }
    for (const preparation of preparations) {
      await complete(checked, preparation)
      await close(preparation)
    }
    return await complete(checked, goal)
  } catch (error) {
    // The lost attempt may have been mined meanwhile, which would explain the error.
    const seen =
      open && last && !signal.aborted
        ? await checkAttempt({ environment, transaction: last }, open)
        : undefined
    if (seen?.status === 'done') return seen.outcome
    throw error
  }
}
