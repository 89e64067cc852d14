import type { Address } from 'viem'
import { plural } from '#core/base/format.ts'
import { createWorkFinder } from '#core/portfolio/create-work-finder.ts'
import type { Holding } from '#core/portfolio/portfolio.ts'
import { chainError } from '#core/rpc/problems.ts'
import { toChainError } from '#core/rpc/to-chain-error.ts'
import type { SiteChain } from '#core/site/site.ts'
import { openScan } from '#core/work/wallet-logs/open-scan.ts'
import type { MissingItem } from './manifest.ts'

type Parameters = {
  account: Address
  trusted: Address[]
  signal?: AbortSignal
  onProgress(share: number): void
}

/** Higher than the page's. There is still a limit, because a forged collection can claim any supply. */
const limits = { own: 100_000, outside: Number.POSITIVE_INFINITY }

/**
 * A wallet's works, oldest first, found as its portfolio finds them. After a failure, it returns what it has.
 * It misses a work minted in a public collection straight to someone else, since no log names the wallet.
 */
export async function findWorks(
  chain: SiteChain,
  { account, trusted, signal, onProgress }: Parameters,
): Promise<{ holdings: Holding[]; missing: MissingItem[] }> {
  const missing: MissingItem[] = []
  function noteFailure(error: unknown): undefined {
    signal?.throwIfAborted()
    const reason = `The list of works may be incomplete. ${toChainError(error).problem.what}`
    if (!missing.some((item) => item.reason === reason)) missing.push({ reason })
  }

  const scan = await openScan(chain, account).catch(noteFailure)
  if (!scan) return { holdings: [], missing }
  while (await scan.advance().catch(noteFailure)) onProgress(scan.getProgress())
  const hints = { trusted, suggested: [], transfers: [] }
  const finder = createWorkFinder(chain, { account, scan, hints }, limits)
  while (await finder.readMore().catch(noteFailure)) signal?.throwIfAborted()

  const { holdings, unreadable } = finder.getFound()
  const omission = finder.getOmission()
  if (omission === 'unclassified') noteFailure(chainError('logs-refused'))
  if (omission === 'too-large') missing.push({ reason: `${account} has over ${plural(limits.own, 'work')}.` })
  for (const { ipId, isOwn } of unreadable)
    if (isOwn) missing.push({ ipId, reason: 'Its record on the chain cannot be read.' })
  return { holdings: holdings.toReversed(), missing }
}
