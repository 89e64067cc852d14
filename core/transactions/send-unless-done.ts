import { type Address, toHex } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import { type Attempt, isUnsent } from './attempt.ts'
import { getJournalName, type Send, type Transaction } from './flow.ts'
import { type WaitOptions, waitForAttempt } from './wait-for-attempt.ts'

/** Sends the transaction unless it is done or pending, and waits for its outcome. */
export async function sendUnlessDone<Checked extends { account: Address }, Outcome>(
  options: WaitOptions<Outcome> & { transaction: Transaction<string, Checked, Outcome> },
  checked: Checked,
): Promise<Outcome> {
  const { environment, transaction, signal, report } = options
  const { account } = checked

  for (;;) {
    signal.throwIfAborted()
    const before = await environment.lookUp({ account })
    const outcome = await transaction.findOutcome(account)
    if (outcome !== undefined) return outcome

    // The pending transaction may be this same one, sent from another device or draft.
    if (before.pendingCount > before.minedCount) {
      report({ text: 'Waiting for an earlier transaction from this wallet. You can speed it up there.' })
      await environment.pause(1000)
      continue
    }

    const request = await transaction.encode(checked)
    const send = await environment.prepare(account, request)
    const after = await environment.lookUp({ account })
    // If the nonce has changed meanwhile, what was just read may be out of date.
    if (after.minedCount === before.minedCount && after.pendingCount <= after.minedCount) {
      // A call batch has no nonce. A retry has the same id instead, which the wallet refuses if it has the first.
      const batch = Array.isArray(request) && {
        bundleId: environment.journal.read()?.bundleId ?? createBatchId(),
      }
      return ask(
        options,
        { step: getJournalName(transaction), account, nonce: after.minedCount, ...batch },
        send,
      )
    }
  }
}

const createBatchId = (): string => toHex(crypto.getRandomValues(new Uint8Array(32)))

async function ask<Outcome>(options: WaitOptions<Outcome>, attempt: Attempt, send: Send): Promise<Outcome> {
  const {
    environment: { journal },
    signal,
    report,
  } = options
  signal.throwIfAborted()
  const earlier = journal.read()
  await journal.write(attempt)
  signal.throwIfAborted()

  const isCurrent = (): boolean => {
    const current = journal.read()
    return current?.step === attempt.step && current.nonce === attempt.nonce && !current.hash
  }
  report({ text: 'Approve it in your wallet.' })
  // Every request names its nonce, so that one which was lost and its repeat cannot both be mined.
  const prompt = send(attempt).then(
    async (sent) => {
      if (isCurrent()) await journal.write({ ...attempt, ...sent })
    },
    async (error: unknown) => {
      if (!signal.aborted && isCurrent() && isUnsent(toProblem(error))) await journal.write(earlier)
      throw error
    },
  )
  return waitForAttempt(options, attempt, prompt)
}
