import { ShardedDAGIndex } from '@storacha/blob-index'
import * as Assert from '@storacha/capabilities/assert'
import * as Blob from '@storacha/capabilities/blob'
import { AllocatedMemoryNotWrittenError, BlobNotFound } from '@storacha/upload-api/blob'
import { connect } from '@ucanto/client'
import { DID } from '@ucanto/core'
import type { Channel, ConnectionView, URI } from '@ucanto/interface'
import * as Server from '@ucanto/server'
import { CAR } from '@ucanto/transport'
import * as Digest from 'multiformats/hashes/digest'
import { type BlobName, type Blobs, nameOf, openBlobs } from './blobs.ts'
import { openBlocks } from './blocks.ts'
import type { Disk } from './disk.ts'
import { type Keys, nativePrincipal } from './keys.ts'

export type NodeOptions = { disk: Disk; keys: Keys; url: string }

// Enough for the index of a 300 GiB file.
const maxIndexBytes = 16 * 1024 * 1024

export async function readIndex(blobs: Blobs, name: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const size = await blobs.sizeOf(name)
  return size === undefined || size > maxIndexBytes ? undefined : blobs.read(name, 0, size)
}

/**
 * The back end that Storacha's service needs: a storage node that allocates and accepts blobs, and an
 * indexer. Both are reached in process, and by the service alone.
 */
export function connectStorageNode<Service extends object>(options: NodeOptions): ConnectionView<Service> {
  const { disk, keys, url } = options
  const blobs = openBlobs(disk)
  const blocks = openBlocks(disk)
  // The size counts too, or a stored blob could be registered again as a smaller one.
  const isStored = async ({ name, size }: BlobName): Promise<boolean> => (await blobs.sizeOf(name)) === size

  const allocate = Server.provide(Blob.allocate, async ({ capability: { nb } }) => {
    const blob = toBlobName(nb.blob)
    if (await isStored(blob)) return { ok: { size: 0 } }
    const expires = await blobs.allocate(blob)
    const address = { url: `${url}/blob/${blob.name}?size=${blob.size}`, headers: {}, expires }
    return { ok: { size: blob.size, address } }
  })

  const accept = Server.provideAdvanced({
    capability: Blob.accept,
    async handler({ capability: { nb } }) {
      const blob = toBlobName(nb.blob)
      if (!(await isStored(blob))) return { error: new AllocatedMemoryNotWrittenError() }
      const location = await Assert.location.delegate({
        issuer: keys.node,
        audience: DID.decode(nb.space),
        with: keys.node.did(),
        nb: { content: { digest: nb.blob.digest }, location: [`${url}/blob/${blob.name}` as URI] },
        expiration: Number.POSITIVE_INFINITY,
      })
      return Server.ok({ site: location.cid }).fork(location)
    },
  })

  const index = Server.provide(Assert.index, async ({ capability: { nb } }) => {
    const archive = await readIndex(blobs, nameOf(nb.index.multihash))
    if (!archive) return { error: new BlobNotFound(nb.index.multihash) }
    const extracted = ShardedDAGIndex.extract(archive)
    if (extracted.error) return extracted
    await blocks.record(extracted.ok)
    return { ok: {} }
  })

  const server = Server.create({
    id: keys.node,
    codec: CAR.inbound,
    principal: nativePrincipal,
    service: { blob: { allocate, accept }, assert: { index } },
    resolveDIDKey: (did) => ({ ok: did === keys.service.did() ? [keys.service.toDIDKey()] : [] }),
    validateAuthorization: () => ({ ok: {} }),
    catch: console.error,
  })
  // `Service` is the caller's view of a full node. What this one lacks gets a HandlerNotFound receipt.
  const channel = { request: server.request.bind(server) } as Channel<Service>
  return connect({ id: keys.node, codec: CAR.outbound, channel })
}

function toBlobName({ digest, size }: { digest: Uint8Array; size: number }): BlobName {
  return { name: nameOf(Digest.decode(digest)), size }
}
