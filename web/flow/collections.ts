import type { Address } from 'viem'
import { verifyCollection } from '#chain/verify-collection.ts'
import { parseAddress } from '#domain/links.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { CollectionRequest, CollectionsResponse } from '#worker/api.ts'
import { readLocal, writeLocal } from './local-value.ts'
import type { Site } from './site.ts'

const localKey = (site: Site, account: Address): string => `collection.${site.network.id}.${account}`

/** The account's own collection, by this browser's hint or else the worker's, confirmed on chain. */
export async function findCollection(site: Site, account: Address): Promise<Address | undefined> {
  const { client, network } = site
  const confirm = async (hints: string[]): Promise<Address | undefined> => {
    for (const collection of hints.flatMap((hint) => parseAddress(hint) ?? [])) {
      if (await verifyCollection(client, { contracts: network.contracts, collection, account }))
        return collection
    }
  }
  return (
    (await confirm([readLocal(localKey(site, account)) ?? ''])) ??
    confirm((await callWorker<CollectionsResponse>(`/api/collections/${account}`)).collections)
  )
}

export function rememberCollection(site: Site, account: Address, collection: Address): void {
  writeLocal(localKey(site, account), collection)
  // Nothing waits for the hint: if it is lost, the next registration sends it again.
  const body: CollectionRequest = { collection }
  callWorker('/api/collections', { method: 'POST', body }).catch(() => {})
}
