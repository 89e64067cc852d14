import { createHash } from 'node:crypto'
import * as dagCbor from '@ipld/dag-cbor'
import * as dagJson from '@ipld/dag-json'
import * as dagPb from '@ipld/dag-pb'
import { blake2b } from '@noble/hashes/blake2.js'
import { blake3 } from '@noble/hashes/blake3.js'
import { createUnsafe } from 'multiformats/block'
import { equals } from 'multiformats/bytes'
import { CID } from 'multiformats/cid'
import type { BlockDecoder } from 'multiformats/codecs/interface'
import * as json from 'multiformats/codecs/json'
import * as raw from 'multiformats/codecs/raw'
import { identity } from 'multiformats/hashes/identity'

export type Block = { cid: CID; bytes: Uint8Array }

/** Why a DAG cannot be read from one gateway or file. The message completes a sentence that starts with its name. */
export class DagError extends Error {
  override readonly name: string = 'DagError'
}

/** The DAG itself is unusable, so no other gateway would help. */
export class InvalidDagError extends DagError {
  override readonly name = 'InvalidDagError'
}

/** IPFS's own limit. */
export const maxBlockBytes = 2 * 1024 * 1024

/** By multihash code. */
const hashers: Record<number, (bytes: Uint8Array) => Uint8Array> = {
  0: (bytes) => bytes,
  18: (bytes) => createHash('sha256').update(bytes).digest(),
  19: (bytes) => createHash('sha512').update(bytes).digest(),
  30: (bytes) => blake3(bytes),
  45600: (bytes) => blake2b(bytes, { dkLen: 32 }),
}

const linkingCodecs = [dagPb, dagCbor, dagJson] as BlockDecoder<number, unknown>[]

export function assertMatchesCid({ cid, bytes }: Block): void {
  const hash = hashers[cid.multihash.code]
  if (!hash) throw new InvalidDagError(`uses a hash that Colophon cannot check (code ${cid.multihash.code})`)
  if (!equals(hash(bytes), cid.multihash.digest))
    throw new DagError('has a block that does not match its CID')
}

/** The block, if it is inlined in its CID. */
export function getInlineBlock(cid: CID): Block | undefined {
  return cid.multihash.code === identity.code ? { cid, bytes: cid.multihash.digest } : undefined
}

export function getLinks({ cid, bytes }: Block): CID[] {
  if (cid.code === raw.code || cid.code === json.code) return []
  const codec = linkingCodecs.find(({ code }) => code === cid.code)
  if (!codec) throw new InvalidDagError(`uses a format that Colophon cannot read (code ${cid.code})`)
  try {
    return [...createUnsafe({ cid, bytes, codec }).links()].map(([, link]) => copyCid(link))
  } catch (cause) {
    throw new InvalidDagError('holds a malformed block', { cause })
  }
}

/** A decoded CID is a view of the bytes around it, and would keep them all in memory. */
export function copyCid({ bytes }: { bytes: Uint8Array }): CID {
  return CID.decode(Uint8Array.from(bytes))
}
