import { filecoinOffer } from '@storacha/capabilities/filecoin/storefront'
import type { PieceLink } from '@storacha/capabilities/types'
import type { InvocationConfig, Service } from '@storacha/upload-client/types'
import type { ConnectionView } from '@ucanto/interface'
import * as raw from 'multiformats/codecs/raw'
import * as Digest from 'multiformats/hashes/digest'
import * as Link from 'multiformats/link'
import type { BlobClaim } from '#core/site/api.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { chunkBytes } from '#core/storage/pack/unixfs.ts'
import { toCarLink } from './links.ts'

/** Filecoin's name for a shard. It is worked out in small steps, between which a pause or a cancel is heard. */
export async function hashPiece(shard: Blob, signal: AbortSignal): Promise<PieceLink> {
  const { create } = await import('fr32-sha2-256-trunc254-padded-binary-tree-multihash')
  const hasher = create()
  try {
    for (let start = 0; start < shard.size; start += chunkBytes) {
      signal.throwIfAborted()
      const step = shard.slice(start, start + chunkBytes)
      hasher.write(await readFile(step, step.size))
    }
    const multihash = new Uint8Array(hasher.multihashByteLength())
    hasher.digestInto(multihash, 0, true)
    return Link.create(raw.code, Digest.decode(multihash)) as PieceLink
  } finally {
    hasher.free()
  }
}

/** Asks that a stored shard be put into a Filecoin deal. An agent asks in its own name, and needs no grant. */
export async function offerPiece(
  { issuer, audience }: InvocationConfig,
  { shard, piece }: { shard: BlobClaim; piece: PieceLink },
  connection: ConnectionView<Service>,
): Promise<void> {
  const nb = { content: Link.create(raw.code, toCarLink(shard).multihash), piece }
  const invocation = filecoinOffer.invoke({
    issuer,
    audience: audience ?? connection.id,
    with: issuer.did(),
    nb,
  })
  const { out } = await invocation.execute(connection)
  if (out.error) throw new Error('The offer was refused.', { cause: out.error })
}
