import type { Address } from 'viem'
import type { CollectionsResponse } from '#core/site/api.ts'
import { parseAddress } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'

// Collections that the wallet itself has named as its own, by registering in this browser or while signed in.
// No stranger can add to these hints, as they can to a link or to an explorer's list.

const localKey = (site: Site, account: Address): string => `collection.${site.network.id}.${account}`

export function readTrustedCollections(site: Site, account: Address): Address[] {
  return [site.hints.get(localKey(site, account)) ?? ''].flatMap((hint) => parseAddress(hint) ?? [])
}

export async function fetchTrustedCollections(
  site: Site,
  account: Address,
  signal?: AbortSignal,
): Promise<Address[]> {
  const { collections } = await site.callApi<CollectionsResponse>(`/api/collections/${account}`, { signal })
  return collections.flatMap((hint) => parseAddress(hint) ?? [])
}

export function trustCollection(site: Site, account: Address, collection: Address): void {
  site.hints.set(localKey(site, account), collection)
}
