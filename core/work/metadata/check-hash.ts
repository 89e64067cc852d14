import { CID } from 'multiformats/cid'
import { bytesToHex, type Hex, keccak256, sha256, stringToBytes, zeroHash } from 'viem'
import { measureJson } from '#core/base/json-shape.ts'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { parseDocument } from './read-metadata.ts'

/**
 * - `verified`: the bytes hash to the value on chain.
 * - `unverified`: the chain holds no hash of these bytes, because another tool stored none or hashed something else.
 * - `mismatched`: the chain holds a hash that nothing explains.
 * - `unreachable`: the bytes could not be fetched.
 */
export type Integrity = 'verified' | 'unverified' | 'mismatched' | 'unreachable'

function reserialize(bytes: Uint8Array): string[] {
  // Each level of nesting indents all that is inside it, so a small document could grow to gigabytes.
  // UTF-16 cannot be measured, and is known by its zeros.
  const document = !bytes.includes(0) && measureJson(bytes).depth <= 8 && parseDocument(bytes)
  return document ? [JSON.stringify(document), JSON.stringify(document, null, 2)] : []
}

export function checkHash({ bytes, hash, uri }: { bytes: Uint8Array; hash: Hex; uri: string }): Integrity {
  if (hash === zeroHash) return 'unverified'
  if (sha256(bytes) === hash) return 'verified'

  const cids = uri.slice(0, 2048).match(/Qm\w{44}|baf\w{50,}/g) ?? []
  const candidates = [bytes, ...[...reserialize(bytes), uri, ...cids].map((text) => stringToBytes(text))]
  return candidates.some((input) => sha256(input) === hash || keccak256(input) === hash)
    ? 'unverified'
    : 'mismatched'
}

const worstFirst: Integrity[] = ['mismatched', 'unreachable', 'unverified', 'verified']

/** The worst result among a work's documents. A work with no documents is unverified. */
export function combineIntegrity(each: Integrity[]): Integrity {
  return worstFirst.find((integrity) => each.includes(integrity)) ?? 'unverified'
}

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
