import type { Address, Hex } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { findRegistered } from '#core/work/register/file-hints.ts'
import { sameFile } from '#core/work/register/problems.ts'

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
