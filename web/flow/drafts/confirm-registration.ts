import type { Address } from 'viem'
import { sha256, stringToBytes } from 'viem'
import { findDuplicate } from '#chain/find-duplicate.ts'
import type { Draft } from '#domain/draft.ts'
import { toProblem } from '#domain/problem.ts'
import type { Site } from '../site.ts'

/** Where the chain holds what a draft meant to register, if it does. */
export async function confirmRegistration(
  { client, network }: Site,
  { intent }: Draft,
): Promise<Address | undefined> {
  if (!intent?.collection) return undefined
  const nftMetadataHash = sha256(stringToBytes(intent.documents.nft))
  try {
    return await findDuplicate(client, {
      contracts: network.contracts,
      collection: intent.collection,
      nftMetadataHash,
    })
  } catch (error) {
    // The collection itself can go with a block that is undone.
    if (toProblem(error).code === 'registry-missing') return undefined
    throw error
  }
}
