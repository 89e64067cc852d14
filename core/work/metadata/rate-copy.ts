import { CID } from 'multiformats/cid'
import { bytesToHex, type Hex, sha256 } from 'viem'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { checkHash } from './check-hash.ts'
import { parseDocument } from './read-metadata.ts'

const rawCodec = 0x55
const sha256Code = 0x12

/** A small file's CID is often the plain SHA-256 of its bytes. Any other would need its blocks rebuilt. */
function findDigest(uri: string): Hex | undefined {
  const source = parseUri(uri)
  if (source?.kind !== 'ipfs' || source.path) return undefined
  const { code, multihash } = CID.parse(source.cid)
  return code === rawCodec && multihash.code === sha256Code ? bytesToHex(multihash.digest) : undefined
}

/** How much to trust one gateway's copy of a document, from 0 to 1. At 1 no other gateway could do better. */
export function rateCopy(copy: { bytes: Uint8Array; hash: Hex; uri: string }): number {
  const integrity = checkHash(copy)
  const digest = findDigest(copy.uri)
  if (integrity === 'verified' || (digest && digest === sha256(copy.bytes))) return 1
  // Such as an error page that was sent as a success.
  if (!parseDocument(copy.bytes)) return 0
  return integrity === 'unverified' && !digest ? 1 : 0.5
}
