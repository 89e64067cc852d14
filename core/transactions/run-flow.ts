import type { Address } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import type { Run } from '#core/base/run.ts'
import type { Attempt } from './attempt.ts'
import { type Flow, type FlowEnvironment, nameOf, type Transaction } from './flow.ts'
import { transact } from './transact.ts'
import { follow, look } from './wait-for-attempt.ts'

export type RunOptions<Step extends string> = { world: FlowEnvironment; run: Run<Step>; repeat: boolean }

function unlessRefused(error: unknown): undefined {
  if (toProblem(error).code !== 'bundle-refused') throw error
}

/**
 * Takes a flow to its goal from wherever it was left. An open attempt is seen to its end before anything else,
 * so that a reload needs neither wallet nor file to finish. Only with `repeat`, which is the creator's word, is
 * an attempt of which the chain shows no sign asked for again.
 */
export async function runFlow<Step extends string, Checked extends { account: Address }, Outcome>(
  flow: Flow<Step, Checked, Outcome>,
  { world, run, repeat }: RunOptions<Step>,
): Promise<Outcome> {
  const { goal, preparations, together } = flow
  const { signal } = run
  const open = world.journal.read()

  const resume = <T>(attempt: Attempt, transaction: Transaction<Step, Checked, T>): Promise<T | undefined> =>
    run.step(transaction.step, async (report) => {
      const watch = { world, transaction, signal, report }
      return repeat && (await look(watch, attempt)).sighting === 'absent' ? undefined : follow(watch, attempt)
    })
  const complete = <T>(checked: Checked, transaction: Transaction<Step, Checked, T>): Promise<T> =>
    run.step(transaction.step, (report) => transact({ world, transaction, signal, report }, checked))
  /** The goal's attempt stays in the journal for as long as its block could be undone. These need not. */
  const close = async (transaction: Transaction<Step, Checked, unknown>): Promise<void> => {
    if (world.journal.read()?.step === nameOf(transaction)) await world.journal.write(undefined)
  }

  const last = [goal, together].find((each) => each && nameOf(each) === open?.step)
  if (open && last) {
    const outcome = await resume(open, last)
    if (outcome !== undefined) return outcome
  }
  for (const preparation of preparations) {
    if (open?.step === nameOf(preparation) && (await resume(open, preparation)) !== undefined)
      await close(preparation)
  }

  try {
    const checked = await flow.check(run)
    // An earlier request that may be out is guarded by its nonce, which a bundle would not share.
    const earlier = world.journal.read()
    if (together && (!earlier || earlier.bundleId) && (await world.canBundle(checked.account))) {
      const outcome = await complete(checked, together).catch(unlessRefused)
      if (outcome !== undefined) return outcome
    }
    for (const preparation of preparations) {
      await complete(checked, preparation)
      await close(preparation)
    }
    return await complete(checked, goal)
  } catch (error) {
    // The lost attempt may have arrived meanwhile, and then that is what a check or the wallet tripped over.
    const seen = open && last && !signal.aborted ? await look({ world, transaction: last }, open) : undefined
    if (seen?.sighting === 'achieved') return seen.outcome
    throw error
  }
}
