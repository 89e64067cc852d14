import type { Address, Hex } from 'viem'
import type { FileRequest, FileSearchRequest, FileSearchResponse } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import { findDuplicates } from './find-duplicates.ts'

/** By its SHA-256, the account's first registration of each of these files, under any title. */
export async function findRegistered(
  { client, network, callApi }: Site,
  { account, collection, sha256s }: { account: Address; collection: Address; sha256s: Hex[] },
): Promise<Map<Hex, Address>> {
  const body: FileSearchRequest = { address: account, sha256s }
  // If the worker is down, the grant says so.
  const answer = await callApi<FileSearchResponse>('/api/files/search', { body }).catch(() => undefined)
  const hints = answer?.hints ?? []
  const purposes = hints.map(({ nftMetadataHash }) => ({ collection, nftMetadataHash }))
  const ids = await findDuplicates(client, { contracts: network.contracts, purposes })

  const found = new Map<Hex, Address>()
  for (const [index, { sha256 }] of hints.entries()) {
    const ipId = ids[index]
    if (ipId && !found.has(sha256)) found.set(sha256, ipId)
  }
  return found
}

/** Sent before the transaction, since the tab may not live to see it mined. */
export async function rememberFiles({ callApi }: Site, body: FileRequest): Promise<void> {
  await callApi('/api/files', { body }).catch(() => {})
}
