import type { Address, Hex } from 'viem'
import type { FileHint, FileSearchRequest, FileSearchResponse } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import { findDuplicates } from './find-duplicates.ts'
import type { NewWork, StoredWork } from './new-work.ts'

/** By its SHA-256, the account's first registration of each of these files, under any title. */
export async function findRegisteredFiles(
  { client, network, callApi }: Site,
  { account, collection, sha256s }: { account: Address; collection: Address; sha256s: Hex[] },
): Promise<Map<Hex, Address>> {
  if (sha256s.length === 0) return new Map()
  const body: FileSearchRequest = { address: account, sha256s }
  // If the worker is down, the grant says so.
  const answer = await callApi<FileSearchResponse>('/api/files/search', { body }).catch(() => undefined)
  const hints = answer?.hints ?? []
  const keys = hints.map(({ nftMetadataHash }) => ({ collection, nftMetadataHash }))
  const ids = await findDuplicates(client, { contracts: network.contracts, keys })

  const found = new Map<Hex, Address>()
  for (const [index, { sha256 }] of hints.entries()) {
    const ipId = ids[index]
    if (ipId && !found.has(sha256)) found.set(sha256, ipId)
  }
  return found
}

/** Sent before the transaction, since the tab may be closed before it is mined. */
export async function rememberFiles(
  { callApi }: Site,
  items: (StoredWork & { work: NewWork })[],
): Promise<void> {
  const body: FileHint[] = []
  // A photo that is published without its position is known by both its hashes.
  for (const { work, mediaHash, metadata } of items)
    for (const sha256 of new Set([await work.getSha256(), mediaHash]))
      body.push({ sha256, nftMetadataHash: metadata.nftMetadataHash })
  await callApi('/api/files', { body }).catch(() => {})
}
