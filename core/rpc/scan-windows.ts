import { ProblemError } from '#core/base/problem.ts'
import type { Range } from './blocks.ts'
import { chainError } from './problems.ts'
import { isRefusal } from './rpc-errors.ts'

/** The commonest cap on a log query. */
const firstSize = 10_000
const maxBackoff = 32
const maxFailures = 3

/**
 * Reads `ranges` newest first, in windows as wide as the RPC will serve. `read` gives undefined for an answer that
 * looks cut off. Each block is in one yielded window at most, and in exactly one unless the scan rejects.
 */
export async function* scanWindows<found>(
  ranges: readonly Range[],
  read: (window: Range) => Promise<found | undefined>,
): AsyncGenerator<{ window: Range; found: found }> {
  let size = firstSize
  let growth = 8
  // A limit on the range is permanent, but a limit on results only hurts in busy blocks. So a wider window
  // is retried after `backoff` windows, and that number doubles with each refusal.
  let backoff = 1
  let windowsToWait = 0
  let outages = 0
  let skipped = 0

  for (const [first, last] of ranges) {
    for (let to = last; to >= first; ) {
      const window: Range = [Math.max(first, to - size + 1), to]
      const span = to - window[0] + 1
      let failure: unknown
      const found = await read(window).catch((error) => {
        failure = error
        // Some RPCs say "too wide" by timing out, so even an outage gets a few narrower tries.
        if (error instanceof ProblemError || (!isRefusal(error) && ++outages === maxFailures)) throw error
      })

      if (found !== undefined) {
        yield { window, found }
        to -= span
        outages = 0
        if (--windowsToWait < -1) backoff = 1
        if (windowsToWait < 0 && span === size) size *= growth
      } else if (span > 1 || outages > 0) {
        size = Math.ceil(span / (outages > 0 ? 8 : 2))
        growth = 2
        windowsToWait = backoff
        backoff = Math.min(backoff * 2, maxBackoff)
        if (isRefusal(failure)) outages = 0
      } else {
        // One block stuffed with events must not hide all the blocks behind it.
        if (++skipped === maxFailures) throw chainError('logs-refused', failure)
        to -= 1
      }
    }
  }
  if (skipped > 0) throw chainError('logs-refused')
}
