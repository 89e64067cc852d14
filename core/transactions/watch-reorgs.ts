import type { Store } from '#core/base/store.ts'
import { sleep } from '#core/base/timeout.ts'

/** A block this old is not replaced. */
const finalityMs = 60 * 60_000
/** One node that lags behind another is not a reorganization. */
const lagMs = 1500

export type WatchReorgsOptions<T> = {
  /** When the outcome was recorded, in ISO 8601. */
  since: string
  /** What must change in the record for it to agree with the chain, if anything. */
  findChange(record: T): Promise<Partial<T> | undefined>
  minIntervalMs?: number
  signal: AbortSignal
}

export function isFinal(since: string): boolean {
  return Date.now() - Date.parse(since) > finalityMs
}

/**
 * Keeps a stored outcome in line with the chain, polling less often as it ages. Resolves once the outcome is final and
 * the chain agrees with it, and rejects only when `signal` aborts.
 */
export async function watchReorgs<T>(store: Store<T>, options: WatchReorgsOptions<T>): Promise<void> {
  const { since, findChange, minIntervalMs = 2000, signal } = options

  async function agrees(): Promise<boolean> {
    if (!(await findChange(store.read()))) return true
    await sleep(lagMs, signal)
    const record = store.read()
    const change = await findChange(record)
    // A run that has written meanwhile knows better.
    if (change && !signal.aborted && store.read() === record) await store.save(change)
    return false
  }

  while (!((await agrees().catch(() => false)) && isFinal(since))) {
    const ageMs = Math.min(Date.now() - Date.parse(since), finalityMs)
    await sleep(Math.max(ageMs / 10, minIntervalMs), signal)
  }
  signal.throwIfAborted()
}
