import { openThread, type Thread } from '#web/adapters/thread.ts'
import type { ProofApi } from './proof-worker.ts'

let thread: Thread<ProofApi> | undefined

/** Once this has loaded, a proof can be checked with no network. */
export function openProofThread(): Thread<ProofApi> {
  if (!thread || thread.crashed.aborted)
    thread = openThread(new Worker(new URL('./proof-worker.ts', import.meta.url), { type: 'module' }))
  return thread
}
