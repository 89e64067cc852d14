import { type Address, type Hex, sha256, stringToBytes } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { findDuplicate } from './find-duplicate.ts'

type Purpose = { collection: Address; nftMetadataHash: Hex }

/** What the draft has asked for so far, then what it means to ask for now. */
export function listPurposes({ asked = [], intent }: Draft): Purpose[] {
  if (!intent?.collection) return asked
  const { collection } = intent
  const nftMetadataHash = sha256(stringToBytes(intent.documents.nft))
  const earlier = asked.filter(
    (each) => each.collection !== collection || each.nftMetadataHash !== nftMetadataHash,
  )
  return [...earlier, { collection, nftMetadataHash }]
}

/** Where the chain holds the draft's work, in any of its wordings, if it does. */
export async function confirmRegistration(
  { client, network }: Site,
  draft: Draft,
): Promise<Address | undefined> {
  for (const purpose of listPurposes(draft)) {
    const ipId = await findDuplicate(client, { contracts: network.contracts, ...purpose }).catch(
      (error: unknown) => {
        // The collection itself can go with a block that is undone.
        if (toProblem(error).code !== 'registry-missing') throw error
      },
    )
    if (ipId) return ipId
  }
}
