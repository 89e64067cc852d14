import type { Address } from 'viem'
import { parseAddress } from '#domain/links.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { CollectionsResponse } from '#worker/api.ts'
import { readLocal, writeLocal } from '../local-value.ts'
import type { Site } from '../site.ts'

// Collections that the wallet itself has called its own, by registering in this browser or while signed in.
// No stranger can add to these hints, as they can to a link or to an explorer's list.

const localKey = (site: Site, account: Address): string => `collection.${site.network.id}.${account}`

export function readVouched(site: Site, account: Address): Address[] {
  return [readLocal(localKey(site, account)) ?? ''].flatMap((hint) => parseAddress(hint) ?? [])
}

export async function fetchVouched(account: Address, signal?: AbortSignal): Promise<Address[]> {
  const { collections } = await callWorker<CollectionsResponse>(`/api/collections/${account}`, { signal })
  return collections.flatMap((hint) => parseAddress(hint) ?? [])
}

export function writeVouched(site: Site, account: Address, collection: Address): void {
  writeLocal(localKey(site, account), collection)
}
