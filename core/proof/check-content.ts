// The links from the file to the metadata, and from the metadata to the transaction.

import type { Hex } from 'viem'
import type { MetadataPointers } from '#core/work/asset.ts'
import { checkHash, combineIntegrity } from '#core/work/metadata/check-hash.ts'
import { type CheckResult, fails, holds, unchecked, unproven } from './report.ts'

/** `hashes` are those of the files in the proof, and of one that was given with it. */
export function checkFile(
  mediaHash: string | undefined,
  hashes: { enclosed: Hex[]; given?: Hex },
): CheckResult {
  const { enclosed, given } = hashes
  if (!mediaHash) return unproven('The metadata holds no fingerprint of a file.')
  const expected = mediaHash.toLowerCase()
  if (enclosed.some((hash) => hash !== expected))
    return fails('The file in this proof is not the one that the metadata describes.')
  if (given && given !== expected)
    return fails('Your file is not the one that the metadata describes. One changed byte is enough.')
  if (given) return holds(`Your file has the SHA-256 in the metadata, ${expected}.`)
  return enclosed.length > 0
    ? holds(`The file in this proof has the SHA-256 in the metadata, ${expected}.`)
    : unchecked(`This proof does not hold the file. The right one has the SHA-256 ${expected}.`)
}

export function checkMetadata(
  documents: { ip?: Uint8Array; nft?: Uint8Array },
  { pointers, isRewritten }: { pointers?: MetadataPointers; isRewritten?: boolean },
): CheckResult {
  if (!pointers) return unproven('The receipt records no metadata for this work.')
  const integrity = combineIntegrity(
    (['ip', 'nft'] as const).map((kind) => {
      const bytes = documents[kind]
      const [hash, uri] = [pointers[`${kind}MetadataHash`], pointers[`${kind}MetadataURI`]]
      return bytes ? checkHash({ bytes, hash, uri }) : 'unreachable'
    }),
  )
  if (integrity === 'mismatched')
    return fails('This is not the metadata that the transaction recorded for this work.')
  const since = isRewritten
    ? 'The owner has changed the metadata since, and what it says now is not proven. '
    : ''
  if (integrity === 'unreachable')
    return unproven(`${since}The metadata that was registered is not all in this proof.`)
  if (integrity === 'unverified')
    return unproven(`${since}The transaction recorded no SHA-256 of these exact bytes.`)
  const match = 'Both documents have the SHA-256 that the transaction recorded.'
  return isRewritten ? unproven(since + match) : holds(match)
}
