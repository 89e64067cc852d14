import type { Address, Hex } from 'viem'
import type { Draft } from '#domain/draft.ts'
import { assetPath } from '#domain/links.ts'
import { ProblemError } from '#domain/problem.ts'
import { findRegistered } from '#flow/file-hints.ts'
import type { Site } from '#flow/site.ts'
import { sameFile } from './problems.ts'

/** Stops at the account's first registration of this file under any title, unless the creator has seen it and gone ahead. */
export async function refuseSameFile(
  site: Site,
  {
    draft,
    account,
    collection,
    sha256,
  }: { draft: Draft; account: Address; collection: Address; sha256: Hex },
): Promise<void> {
  if (draft.repeatOf === sha256) return
  const ipId = (await findRegistered(site, { account, collection, sha256s: [sha256] })).get(sha256)
  if (ipId) throw new ProblemError(sameFile(assetPath(site.network.id, ipId)))
}
