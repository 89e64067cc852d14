import { sha256, stringToBytes } from 'viem'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { addRequest, findRegistrations, type RegistrationRequest } from './find-registrations.ts'

export function listRequests({ id, asked = [], intent }: Draft): RegistrationRequest[] {
  // Drafts of the first release can have their latest request in `intent` alone.
  const nftMetadataHash = sha256(stringToBytes(intent?.documents.nft ?? ''))
  const all = intent?.collection
    ? addRequest(asked, { collection: intent.collection, nftMetadataHash })
    : asked
  return all.map((request) => ({ ...request, id }))
}

/** For `watchReorgs`. A work that is mined again can get another token number, and so another id. */
export async function findDraftChange(site: Site, draft: Draft): Promise<Partial<Draft> | undefined> {
  const { outcome } = draft
  const [found] = await findRegistrations(site, listRequests(draft))
  if (!outcome || found?.ipId === outcome.ipId) return undefined
  return { outcome: { ...outcome, ipId: found?.ipId ?? outcome.ipId, isUndone: !found } }
}
