import type { Hex } from 'viem'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import type { FetchParameters, FetchPolicy } from '#core/storage/gateway/fetch-from-gateways.ts'
import { checkHash, type Integrity, rateCopy } from './check-hash.ts'
import { parseDocument } from './read-metadata.ts'

/** Fetches one metadata document and checks it against its hash on chain. */
export async function fetchMetadata({
  hash,
  ...link
}: FetchParameters & { hash: Hex; maxBytes: number; policy?: FetchPolicy }): Promise<{
  document?: object
  integrity: Integrity
}> {
  const { uri } = link
  const bytes = await fetchDocument({ ...link, rate: (bytes) => rateCopy({ bytes, hash, uri }) })
  return { document: parseDocument(bytes), integrity: checkHash({ bytes, hash, uri }) }
}
