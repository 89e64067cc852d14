import type { Address, Hex } from 'viem'
import { findDuplicate } from '#chain/find-duplicate.ts'
import type { Site } from '#flow/site.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { FileRequest, FilesResponse } from '#worker/api.ts'

/** The account's first registration of this file under any title, by the worker's hints, confirmed on chain. */
export async function findSameFile(
  { client, network }: Site,
  { account, collection, sha256 }: { account: Address; collection: Address; sha256: Hex },
): Promise<Address | undefined> {
  // If the worker is down, the grant that comes next will say so.
  const hints = await callWorker<FilesResponse>(`/api/files/${account}/${sha256}`).catch(() => undefined)
  for (const nftMetadataHash of hints?.nftMetadataHashes ?? []) {
    const ipId = await findDuplicate(client, { contracts: network.contracts, collection, nftMetadataHash })
    if (ipId) return ipId
  }
}

/** Sent before the transaction, since the tab may not live to see it mined. */
export async function rememberFile(body: FileRequest): Promise<void> {
  await callWorker('/api/files', { body }).catch(() => {})
}
