import { AgentData } from '@storacha/access/agent'
import type { PieceLink } from '@storacha/capabilities/types'
import { ed25519 } from '@ucanto/principal'
import * as raw from 'multiformats/codecs/raw'
import * as Digest from 'multiformats/hashes/digest'
import * as Link from 'multiformats/link'
import type { BlobClaim } from '#core/site/api.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { chunkBytes } from '#core/storage/pack/unixfs.ts'
import { toCarLink } from './links.ts'
import { createClient, type StorachaConnection } from './open-client.ts'

/** Computes a shard's Filecoin piece CID in small steps, so that a pause or a cancel gets through. */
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

/** Asks for a stored shard to be put into a Filecoin deal. The agent asks in its own name, with no delegation. */
export async function offerToFilecoin(
  connection: StorachaConnection,
  { key, shard, piece }: { key: string; shard: BlobClaim; piece: PieceLink },
): Promise<void> {
  const principal = ed25519.parse(key)
  const client = createClient(
    connection,
    await AgentData.create({ principal, currentSpace: principal.did() }),
  )
  const content = Link.create(raw.code, toCarLink(shard).multihash)
  const { out } = await client.capability.filecoin.offer(content, piece)
  if (out.error) throw new Error('The offer was refused.', { cause: out.error })
}
