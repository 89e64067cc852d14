import type { Address } from 'viem'
import { getCode, getTransactionCount } from 'viem/actions'
import { toProblem } from '#core/base/problem.ts'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { CollectionRequest } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import { askExplorer } from '#core/work/wallet-logs/ask-explorer.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import { openScan } from '#core/work/wallet-logs/open-scan.ts'
import type { CollectionCreation } from '#core/work/wallet-logs/wallet-logs.ts'
import { getCollections } from './get-collections.ts'
import { fetchTrustedCollections, readTrustedCollections, trustCollection } from './trusted-collections.ts'
import { verifyCollection } from './verify-collection.ts'

/** Collections verified and accounts searched so far, so that neither is done twice. */
const caches = new WeakMap<Site, { genuine: Set<Address>; searched: Set<Address> }>()

/**
 * The account's own collection, confirmed on chain: by this browser's hint, the worker's, or a bounded search
 * of the chain. Undefined means that the account should make one.
 */
export function findCollection(
  site: Site,
  account: Address,
  options: SearchOptions = {},
): Promise<Address | undefined> {
  const { client, network } = site
  const { signal } = options
  const cache = caches.get(site) ?? { genuine: new Set(), searched: new Set() }
  caches.set(site, cache)

  async function confirm(hints: Address[]): Promise<Address | undefined> {
    for (const collection of hints) {
      const hint = { contracts: network.contracts, collection, account, signal }
      if (await verifyCollection(client, { ...hint, isKnownGenuine: cache.genuine.has(collection) }))
        return collection
    }
  }

  async function findWithoutLocalHint(): Promise<Address | undefined> {
    const [worker] = await Promise.allSettled([fetchTrustedCollections(site, account, signal)])
    const hinted = worker.status === 'fulfilled' && (await confirm(worker.value))
    if (hinted) return hinted

    const retrying = { ...site, client: withRateLimitRetry(client, signal) }
    const isRepeat = cache.searched.has(account)
    const { collection, isCertain } = await searchCollection(retrying, account, { ...options, isRepeat })
    if (collection) {
      trustCollection(site, account, collection)
      return collection
    }
    cache.searched.add(account)
    // The worker may know what the search could not reach, and a second collection costs money.
    if (worker.status === 'rejected' && !isCertain) throw worker.reason
  }

  return withChainErrors(async () => {
    const collection =
      (await confirm(readTrustedCollections(site, account))) ?? (await findWithoutLocalHint())
    if (collection) cache.genuine.add(collection)
    return collection
  }).finally(() => signal?.throwIfAborted())
}

export function rememberCollection(site: Site, account: Address, collection: Address): void {
  trustCollection(site, account, collection)
  // Nothing waits for the hint: if it is lost, the next registration sends it again.
  const body: CollectionRequest = { collection }
  site.callApi('/api/collections', { method: 'POST', body }).catch(() => {})
}

export type SearchOptions = { signal?: AbortSignal; onProgress?(fraction: number): void }

/** An RPC without a cap serves all of Story in five. At 10,000 blocks a window, these cover about a week. */
const maxWindows = 30
/** Of collections that the explorer suggests, and of empty ones that name the wallet. */
const maxCandidates = 4

/**
 * Looks for a collection that no hint names, for a bounded time. `isCertain` is false if part of the chain was
 * not searched. A repeat reads only the newest blocks.
 */
async function searchCollection(
  site: Site,
  account: Address,
  { signal, onProgress, isRepeat }: SearchOptions & { isRepeat: boolean },
): Promise<{ collection?: Address; isCertain: boolean }> {
  const { client, network } = site
  const { contracts } = network
  const [nonce, code] = await Promise.all([
    getTransactionCount(client, { address: account }),
    getCode(client, { address: account }),
  ])
  if (nonce === 0 && !code) return { isCertain: true }

  const scan = await openScan(site, account)
  let checked = 0

  /** Anyone can make a collection in another's name, with a title of their choosing, but cannot mint into it. */
  async function isCreatedByAccount({ hash, block }: CollectionCreation): Promise<boolean> {
    // A smart account's transactions are sent by others.
    return (
      Boolean(code) ||
      Boolean((await getMintsInTransaction(client, { contracts, account, hash, block }))?.isByAccount)
    )
  }

  async function pick(): Promise<Address | undefined> {
    const creations = scan.creations.slice(checked)
    checked += creations.length
    const collections = creations.map(({ collection }) => collection)
    const states = await getCollections(client, { contracts, account, collections })
    const largestFirst = states.filter(({ isControlled }) => isControlled).sort((a, b) => b.supply - a.supply)
    for (const { collection, supply } of largestFirst.slice(0, maxCandidates)) {
      const creation = creations[collections.indexOf(collection)] as CollectionCreation
      if (supply === 0 && !(await isCreatedByAccount(creation))) continue
      if (await verifyCollection(client, { contracts, collection, account, isKnownGenuine: true }))
        return collection
    }
  }

  async function searchSuggested(): Promise<Address | undefined> {
    const transfers = [...scan.transfers, ...(await askExplorer(site, account, signal))]
    const collections = [...new Set(transfers.map(({ collection }) => collection))]
    const states = await getCollections(client, { contracts, account, collections })
    for (const { collection } of states.filter(({ isControlled }) => isControlled).slice(0, maxCandidates))
      await scan.findCreation(collection)
    return pick()
  }

  try {
    let collection: Address | undefined
    const windows = isRepeat ? 1 : maxWindows
    for (let count = 1; !collection && count <= windows && (await scan.advance()); count++) {
      onProgress?.(Math.max(count / windows, scan.getProgress()))
      collection = await pick()
    }
    collection ??= await (isRepeat || scan.getProgress() === 1 ? pick() : searchSuggested())
    return { collection, isCertain: scan.getProgress() === 1 }
  } catch (error) {
    // An RPC that serves no logs must not stop anyone from registering.
    if (toProblem(error).code === 'logs-refused') return { isCertain: false }
    throw error
  } finally {
    scan.save()
  }
}
