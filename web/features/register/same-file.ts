import type { Address, Hex } from 'viem'
import { findDuplicate } from '#chain/find-duplicate.ts'
import type { Draft } from '#domain/draft.ts'
import { assetPath } from '#domain/links.ts'
import { ProblemError } from '#domain/problem.ts'
import type { Site } from '#flow/site.ts'
import { callWorker } from '#storage/call-worker.ts'
import type { FileRequest, FilesResponse } from '#worker/api.ts'
import { sameFile } from './problems.ts'

/** Stops at the account's first registration of this file under any title, unless the creator has seen it and gone ahead. */
export async function refuseSameFile(
  { client, network }: Site,
  {
    draft,
    account,
    collection,
    sha256,
  }: { draft: Draft; account: Address; collection: Address; sha256: Hex },
): Promise<void> {
  if (draft.repeatOf === sha256) return
  // If the worker is down, the grant says so.
  const hints = await callWorker<FilesResponse>(`/api/files/${account}/${sha256}`).catch(() => undefined)
  for (const nftMetadataHash of hints?.nftMetadataHashes ?? []) {
    const ipId = await findDuplicate(client, { contracts: network.contracts, collection, nftMetadataHash })
    if (ipId) throw new ProblemError(sameFile(assetPath(network.id, ipId)))
  }
}

/** Sent before the transaction, since the tab may not live to see it mined. */
export async function rememberFile(body: FileRequest): Promise<void> {
  await callWorker('/api/files', { body }).catch(() => {})
}
