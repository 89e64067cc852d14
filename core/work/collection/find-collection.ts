import type { Address } from 'viem'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { withRateLimitRetry } from '#core/rpc/with-rate-limit-retry.ts'
import type { CollectionRequest } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import { type SearchOptions, searchCollection } from './search-collection.ts'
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
