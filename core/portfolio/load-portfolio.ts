import type { Address } from 'viem'
import { plural } from '#core/base/format.ts'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import { chainError } from '#core/rpc/problems.ts'
import { toChainError } from '#core/rpc/to-chain-error.ts'
import { withRateLimitRetry } from '#core/rpc/with-rate-limit-retry.ts'
import type { Site } from '#core/site/site.ts'
import { fetchTrustedCollections, readTrustedCollections } from '#core/work/collection/trusted-collections.ts'
import { askExplorer } from '#core/work/wallet-logs/ask-explorer.ts'
import { openScan } from '#core/work/wallet-logs/open-scan.ts'
import type { WalletLogs } from '#core/work/wallet-logs/wallet-logs.ts'
import { type Contents, catalogLimits, createCatalog, type Leads } from './create-catalog.ts'
import { readPasted } from './pasted.ts'
import type { CollectionHint } from './share-link.ts'

/** `complete` alone means that the whole chain was searched. `progress` is the share of it that was. */
export type Portfolio = Contents &
  Pick<WalletLogs, 'tokens'> & { progress: number } & (
    | { status: 'searching' | 'complete'; problem?: undefined }
    | { status: 'stopped'; problem: Problem }
  )

export const unopened: Portfolio = {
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

const overfull: Problem = {
  code: 'portfolio-too-large',
  what: 'This wallet has more than a portfolio can list.',
  why: `It lists up to ${plural(catalogLimits.own, 'work')} from the wallet's own collections and ${plural(catalogLimits.outside, 'token')} from elsewhere.`,
  how: 'Each of the others still opens by its own link.',
}

/** Finds a wallet's works: first where the hints point, then in all of the chain. A failure keeps what was found. */
export async function loadPortfolio(
  base: Site,
  { account, hints = [], signal, onProgress }: Parameters,
): Promise<Portfolio> {
  const site = { ...base, client: withRateLimitRetry(base.client, signal) }
  const pasted = readPasted(site, account)
  const leads: Leads = {
    vouched: readTrustedCollections(site, account),
    suggested: hints.map(({ collection }) => collection),
    arrivals: pasted,
  }
  // Hints only save time, so one that fails is no failure, and one that is late joins in when it comes.
  const worker = fetchTrustedCollections(site, account, signal).then(
    (collections) => leads.vouched.push(...collections),
    () => {},
  )
  const explorer = askExplorer(site, account, signal).then((arrivals) => leads.arrivals.push(...arrivals))

  let portfolio = unopened
  try {
    const [scan] = await Promise.all([openScan(site, account), waitAtMost(workerWaitMs, worker)])
    const catalog = createCatalog(site, { account, scan, leads })
    const report = async (): Promise<void> => {
      portfolio = {
        ...catalog.getContents(),
        tokens: scan.getTokens(),
        status: 'searching',
        progress: scan.getProgress(),
      }
      await waitAtMost(screenWaitMs, Promise.resolve(onProgress?.(portfolio)))
    }
    const readAll = async (): Promise<void> => {
      while (await catalog.readMore()) await report()
      await report()
    }

    try {
      const unproven = hints.filter(
        ({ collection, block }) => block !== undefined && !leads.vouched.includes(collection),
      )
      for (const { collection, block } of unproven) await scan.seek(collection, block).catch(() => {})
      do await readAll()
      while (await scan.advance())
    } catch (error) {
      // Where the logs are out of reach, the hints are all there is.
      await Promise.all([worker, explorer])
        .then(readAll)
        .catch(() => {})
      throw error
    } finally {
      scan.save()
    }
    const shortfall = catalog.getShortfall()
    if (shortfall) throw shortfall === 'overfull' ? new ProblemError(overfull) : chainError('logs-refused')
    return { ...portfolio, status: 'complete', problem: undefined }
  } catch (error) {
    signal?.throwIfAborted()
    return { ...portfolio, status: 'stopped', problem: toChainError(error).problem }
  }
}

function waitAtMost(ms: number, work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms)
    work.then(resolve, resolve).finally(() => clearTimeout(timer))
  })
}
