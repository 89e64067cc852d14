import { createSilentRun, type Run } from '#core/base/run.ts'
import { createMemoryStore } from '#core/base/store.ts'
import { createFlowEnvironment } from '#core/transactions/create-flow-environment.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import type { Signer } from '#core/transactions/signer.ts'

/** A key signs at once, so no prompt outlives the command. The chain has all that a later run needs to know. */
export function createRunOptions<Step extends string>(
  { site, wallet }: Pick<Signer, 'site' | 'wallet'>,
  run: Run<Step> = createSilentRun(),
): RunOptions<Step> {
  return { environment: createFlowEnvironment(site, wallet, createMemoryStore({})), run, repeat: false }
}
