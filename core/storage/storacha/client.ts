// Not the client's `uploadFile`: a grant names every shard before the first is sent, and shards go in parallel.

import type { Client } from '@storacha/client/client'
import { add } from '@storacha/upload-client/blob'
import type { InvocationConfig, RequestOptions, Service } from '@storacha/upload-client/types'
import type { ConnectionView } from '@ucanto/interface'
import * as Link from 'multiformats/link'
import pLimit from 'p-limit'
import { ProblemError } from '#core/base/problem.ts'
import type { BlobClaim } from '#core/site/api.ts'
import type { ProviderClient, UploadContext } from '#core/storage/clients.ts'
import { type Http, type OnSent, retry } from '#core/storage/http.ts'
import type { Shard } from '#core/storage/pack/pack.ts'
import { checkShard, toShardBlob } from '#core/storage/pack/shard.ts'
import { ResumedError } from '#core/storage/pause.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import { renewOnExpiry } from '#core/storage/renew-grant.ts'
import { toUploads, type Upload } from './bundle.ts'
import { type Credentials, requestCredentials, requestGrant, type StorachaGrant } from './grant.ts'
import { toCarLink } from './links.ts'
import { hashPiece, offerToFilecoin } from './offer-to-filecoin.ts'
import { openClient, requireOk, type StorachaConnection, type StorachaService } from './open-client.ts'

/**
 * The client's `blob.add` loads a blob into memory and hashes it again. For a 100 MiB file that measured 25% more
 * CPU time and 140 MiB of memory in place of 74. So a larger blob goes to the function that `blob.add` wraps.
 */
const maxRehashBytes = 4 * 1024 * 1024

/** Announces a blob, sends it unless the service has it, and waits until it is accepted. */
function addBlob(
  { capability, agent }: Client,
  http: Http,
  { claim, body, onProgress }: { claim: BlobClaim; body: Blob; onProgress: OnSent },
): Promise<unknown> {
  const { digest, size } = claim
  const options: RequestOptions = {
    ...toOptions(),
    fetch: (url, init) => http.fetch(url, init).then(requireOk),
    fetchWithUploadProgress: (url, init) =>
      http.put(url, { headers: Object(init?.headers), body, digest, onProgress }).then(requireOk),
  }
  if (size <= maxRehashBytes) return capability.blob.add(body, options)

  const { issuer } = agent
  // One connection serves all four services.
  const connection = agent.connection as unknown as ConnectionView<Service>
  const config = { issuer, audience: connection.id, with: agent.currentSpace(), proofs: agent.proofs() }
  // `add` only needs the length, so these zeros are never read.
  const bytes = new Uint8Array(size)
  return add(config as InvocationConfig, toCarLink(claim).multihash, bytes, { ...options, connection })
}

/** The client's own retries wait seven seconds in all. Without a nonce, the service may return an old receipt. */
function toOptions(): { retries: number; nonce: string } {
  return { retries: 0, nonce: crypto.randomUUID() }
}

/** Two keep the connection busy between requests, and a pause loses no more than two. */
const parallelPuts = 2
/** The other blobs are being announced or confirmed meanwhile, so those round trips add no time. */
const parallelBlobs = 5

export const storachaClient: ProviderClient<StorachaGrant, StorachaService> = {
  requestGrant,
  upload,
  sendAhead,
}

async function upload(context: UploadContext<StorachaGrant, StorachaService>): Promise<string[]> {
  const { storage, grant, files, signal, track } = context
  const uploads = toUploads(files, grant.bundles)
  const packs = uploads.map(({ pack }) => pack)
  const [limitBlobs, limitPuts, limitPieces] = [pLimit(parallelBlobs), pLimit(parallelPuts), pLimit(1)]
  const http: Http = { ...context.http, put: (...request) => limitPuts(context.http.put, ...request) }
  const withCredentials = renewOnExpiry<Credentials>(grant, {
    renew: () => requestCredentials(context, packs),
    isExpired: (error) => getErrorName(error) === 'Unauthorized',
  })

  async function store({ blob, pack }: Upload): Promise<void> {
    const call = (action: (client: Client) => Promise<unknown>): Promise<unknown> =>
      retry(() =>
        withCredentials(async (credentials) => {
          signal.throwIfAborted()
          return action(await openClient(context, credentials, pack.cid))
        }),
      )

    async function storeBlob(claim: BlobClaim, body: Blob, shard?: Shard): Promise<void> {
      const onProgress = track(body.size)
      await limitBlobs(call, (client) =>
        addBlob(client, http, { claim, body, onProgress }).catch(async (error: unknown) => {
          // A changed file can look like an expired grant or a refusal.
          const isTemporary = error instanceof ResumedError || hasCode(error, 'storage-unreachable')
          if (shard && !signal.aborted && !isTemporary) await checkShard(blob, shard)
          throw error
        }),
      )
      onProgress(body.size)
    }

    async function storeShard(shard: Shard): Promise<void> {
      const body = toShardBlob(blob, shard)
      await storeBlob(shard, body, shard)
      if (!storage.filecoin) return
      const piece = await limitPieces(hashPiece, body, signal)
      await retry(() => offerToFilecoin(context, { key: grant.key, shard, piece }))
    }

    // The index goes first: it is small, so it soon finds a service that is down.
    await Promise.all([storeBlob(pack.index, new Blob([pack.index.bytes])), ...pack.shards.map(storeShard)])
    const [root, shards] = [Link.parse(pack.cid), pack.shards.map(toCarLink)]
    await Promise.all([
      call(({ capability }) => capability.index.add(toCarLink(pack.index), toOptions())),
      call(({ capability }) => capability.upload.add(root, shards, toOptions())),
    ])
  }

  await Promise.all(uploads.map(store)).catch(throwProblem)
  return files.map(({ pack }) => pack.cid)
}

/** The file's root is not known yet, so the grant is for this shard alone. */
async function sendAhead(connection: StorachaConnection, blob: Blob, shard: Shard): Promise<void> {
  const cid = `${toCarLink(shard)}`
  const credentials = await requestCredentials(connection, [{ cid, shards: [shard] }])
  const request = { claim: shard, body: toShardBlob(blob, shard), onProgress(): void {} }
  await addBlob(await openClient(connection, credentials, cid), connection.http, request).catch(throwProblem)
}

/** The client puts the service's error in `cause`. */
function getErrorName(error: unknown): unknown {
  return error instanceof Error ? Object(error.cause).name : undefined
}

function throwProblem(error: unknown): never {
  if (error instanceof ProblemError) throw error
  throw storageError(
    getErrorName(error) === 'InsufficientStorage' ? 'storage-full' : 'storage-refused',
    error,
  )
}
