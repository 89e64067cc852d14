import type { Address } from 'viem'
import { withChainErrors } from '#chain/to-chain-error.ts'
import { verifyCollection } from '#chain/verify-collection.ts'
import { withPatience } from '#chain/with-patience.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { CollectionRequest } from '#worker/api.ts'
import { type SearchOptions, searchCollection } from './portfolio/search-collection.ts'
import { fetchVouched, readVouched, writeVouched } from './portfolio/vouched.ts'
import type { Site } from './site.ts'

/** What this page has already worked out, so that a registration waits for neither a second time. */
const memories = new WeakMap<Site, { genuine: Set<Address>; searched: Set<Address> }>()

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
  const memory = memories.get(site) ?? { genuine: new Set(), searched: new Set() }
  memories.set(site, memory)

  async function confirm(hints: Address[]): Promise<Address | undefined> {
    for (const collection of hints) {
      const hint = { contracts: network.contracts, collection, account, signal }
      if (await verifyCollection(client, { ...hint, isFounded: memory.genuine.has(collection) }))
        return collection
    }
  }

  async function findUnknownHere(): Promise<Address | undefined> {
    const [worker] = await Promise.allSettled([fetchVouched(account, signal)])
    const hinted = worker.status === 'fulfilled' && (await confirm(worker.value))
    if (hinted) return hinted

    const patient = { ...site, client: withPatience(client, signal) }
    const isRepeat = memory.searched.has(account)
    const { collection, isCertain } = await searchCollection(patient, account, { ...options, isRepeat })
    if (collection) {
      writeVouched(site, account, collection)
      return collection
    }
    memory.searched.add(account)
    // The worker may know what the search could not reach, and a second collection costs money.
    if (worker.status === 'rejected' && !isCertain) throw worker.reason
  }

  return withChainErrors(async () => {
    const collection = (await confirm(readVouched(site, account))) ?? (await findUnknownHere())
    if (collection) memory.genuine.add(collection)
    return collection
  }).finally(() => signal?.throwIfAborted())
}

export function rememberCollection(site: Site, account: Address, collection: Address): void {
  writeVouched(site, account, collection)
  // Nothing waits for the hint: if it is lost, the next registration sends it again.
  const body: CollectionRequest = { collection }
  callWorker('/api/collections', { method: 'POST', body }).catch(() => {})
}
