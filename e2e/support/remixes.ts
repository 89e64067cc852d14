import { sha256, stringToBytes } from 'viem'
import { newMetadata } from '#chain/test/creator.ts'
import { remixOf } from '#chain/test/remix-of.ts'

/** Metadata that travels in its own URI, which spares a test the upload. */
export function inline(document) {
  const text = JSON.stringify(document)
  return {
    ...newMetadata(),
    nftMetadataURI: '',
    ipMetadataURI: `data:application/json;base64,${Buffer.from(text).toString('base64')}`,
    ipMetadataHash: sha256(stringToBytes(text)),
  }
}

/** Has another tool register each of `documents` as a remix of `parents`. */
export async function addRemixes(tool, parents, documents) {
  const register = await remixOf(tool, tool.collection, ...parents)
  const remixes = []
  for (const document of documents) {
    const work = await register(inline(document))
    remixes.push({ ...work, path: `/asset/${tool.chain.id}/${work.ipId}` })
  }
  return remixes
}
