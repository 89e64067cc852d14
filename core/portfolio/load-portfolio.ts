import type { Address } from 'viem'
import { plural } from '#core/base/format.ts'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import { waitAtMost } from '#core/base/timeout.ts'
import { chainError } from '#core/rpc/problems.ts'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import { toChainError } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { fetchTrustedCollections, readTrustedCollections } from '#core/work/collection/trusted-collections.ts'
import { askExplorer } from '#core/work/wallet-logs/ask-explorer.ts'
import { openScan } from '#core/work/wallet-logs/open-scan.ts'
import type { WalletLogs } from '#core/work/wallet-logs/wallet-logs.ts'
import { readPasted } from './add-pasted.ts'
import { createWorkFinder, type FoundWorks, portfolioLimits, type SearchHints } from './create-work-finder.ts'
import type { CollectionHint } from './share-link.ts'

/** `complete` alone means that the whole chain was searched. `progress` is the share of it that was. */
export type Portfolio = FoundWorks &
  Pick<WalletLogs, 'tokens'> & { progress: number } & (
    | { status: 'searching' | 'complete'; problem?: undefined }
    | { status: 'stopped'; problem: Problem }
  )

export const emptyPortfolio: Portfolio = {
  status: 'searching',
  progress: 0,
  holdings: [],
  unreadable: [],
  collections: [],
  tokens: [],
}

type Parameters = {
  account: Address
  /** From the link. */
  hints?: readonly CollectionHint[]
  signal?: AbortSignal
  /** If it returns a promise, the search gives it a moment to settle. */
  onProgress?(portfolio: Portfolio): unknown
}

const workerWaitMs = 2_000
const screenWaitMs = 1_000

const tooLarge: Problem = {
  code: 'portfolio-too-large',
  what: 'This wallet has more than a portfolio can list.',
  why: `It lists up to ${plural(portfolioLimits.own, 'work')} from the wallet's own collections and ${plural(portfolioLimits.outside, 'token')} from elsewhere.`,
  how: 'Each of the others still opens by its own link.',
}

/** Finds a wallet's works: first where the hints point, then in all of the chain. A failure keeps what was found. */
export async function loadPortfolio(
  base: Site,
  { account, hints = [], signal, onProgress }: Parameters,
): Promise<Portfolio> {
  const site = { ...base, client: withRateLimitRetry(base.client, signal) }
  const pasted = readPasted(site, account)
  const known: SearchHints = {
    trusted: readTrustedCollections(site, account),
    suggested: hints.map(({ collection }) => collection),
    transfers: pasted,
  }
  // Hints only save time, so a failure is ignored, and a late answer is added when it comes.
  const worker = fetchTrustedCollections(site, account, signal).then(
    (collections) => known.trusted.push(...collections),
    () => {},
  )
  const explorer = askExplorer(site, account, signal).then((transfers) => known.transfers.push(...transfers))

  let portfolio = emptyPortfolio
  try {
    const [scan] = await Promise.all([openScan(site, account), waitAtMost(workerWaitMs, worker)])
    const finder = createWorkFinder(site, { account, scan, hints: known })
    const report = async (): Promise<void> => {
      portfolio = {
        ...finder.getFound(),
        tokens: scan.getTokens(),
        status: 'searching',
        progress: scan.getProgress(),
      }
      await waitAtMost(screenWaitMs, Promise.resolve(onProgress?.(portfolio)))
    }
    const readAll = async (): Promise<void> => {
      while (await finder.readMore()) await report()
      await report()
    }

    try {
      const unproven = hints.filter(
        ({ collection, block }) => block !== undefined && !known.trusted.includes(collection),
      )
      for (const { collection, block } of unproven) await scan.findCreation(collection, block).catch(() => {})
      do await readAll()
      while (await scan.advance())
    } catch (error) {
      // If the logs cannot be read, the hints may still find works.
      await Promise.all([worker, explorer])
        .then(readAll)
        .catch(() => {})
      throw error
    } finally {
      scan.save()
    }
    const omission = finder.getOmission()
    if (omission) throw omission === 'too-large' ? new ProblemError(tooLarge) : chainError('logs-refused')
    return { ...portfolio, status: 'complete', problem: undefined }
  } catch (error) {
    signal?.throwIfAborted()
    return { ...portfolio, status: 'stopped', problem: toChainError(error).problem }
  }
}
