import { type Address, toHex } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import { type Attempt, provesUnsent } from './attempt.ts'
import { nameOf, type Send, type Transaction } from './flow.ts'
import { follow, type Watch } from './wait-for-attempt.ts'

/** Brings a transaction's purpose about, asking the wallet only if it is unfulfilled and nothing is on its way. */
export async function transact<Checked extends { account: Address }, Outcome>(
  watch: Watch<Outcome> & { transaction: Transaction<string, Checked, Outcome> },
  checked: Checked,
): Promise<Outcome> {
  const { world, transaction, signal, report } = watch
  const { account } = checked

  for (;;) {
    signal.throwIfAborted()
    const before = await world.trace({ account })
    const outcome = await transaction.findOutcome(account)
    if (outcome !== undefined) return outcome

    // What is waiting may be this very job, sent from a device or a draft of which the journal knows nothing.
    if (before.pendingCount > before.minedCount) {
      report({ text: 'Waiting for an earlier transaction from this wallet. You can speed it up there.' })
      await world.pause(1000)
      continue
    }

    const request = await transaction.encode(checked)
    const send = await world.prepare(account, request)
    const after = await world.trace({ account })
    // If the account has moved meanwhile, what was just read may no longer hold.
    if (after.minedCount === before.minedCount && after.pendingCount <= after.minedCount) {
      // A bundle can name no nonce. Its repeat has the same id instead, which the wallet refuses if it has the first.
      const bundle = Array.isArray(request) && { bundleId: world.journal.read()?.bundleId ?? newBundleId() }
      return ask(watch, { step: nameOf(transaction), account, nonce: after.minedCount, ...bundle }, send)
    }
  }
}

const newBundleId = (): string => toHex(crypto.getRandomValues(new Uint8Array(32)))

async function ask<Outcome>(watch: Watch<Outcome>, attempt: Attempt, send: Send): Promise<Outcome> {
  const {
    world: { journal },
    signal,
    report,
  } = watch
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
      if (!signal.aborted && isCurrent() && provesUnsent(toProblem(error))) await journal.write(earlier)
      throw error
    },
  )
  return follow(watch, attempt, prompt)
}
