import { add as addIndex } from '@storacha/upload-client/index'
import { add as addUpload } from '@storacha/upload-client/upload'
import * as Link from 'multiformats/link'
import pLimit from 'p-limit'
import type { BlobClaim, StorachaService } from '#core/site/api.ts'
import { trackProgress } from '#core/storage/exchange.ts'
import type { PackedFile, Shard } from '#core/storage/pack/pack.ts'
import { checkReadable } from '#core/storage/pack/read-file.ts'
import { checkShard, toShardBlob } from '#core/storage/pack/shard.ts'
import { ResumedError } from '#core/storage/pause.ts'
import { hasCode } from '#core/storage/problems.ts'
import type { Session, Transport } from '#core/storage/provider.ts'
import { toUploads, type Upload } from './bundle.ts'
import { createCaller } from './caller.ts'
import { connect } from './connect.ts'
import type { StorachaGrant } from './grant.ts'
import { toCarLink } from './links.ts'
import { hashPiece, offerPiece } from './offer-piece.ts'
import { createRequests, type Requests } from './requests.ts'
import { sendBlob, toOptions } from './send-blob.ts'

/** Two keep the wire full while one of them changes over, and a pause throws away no more than these. */
const putsAtOnce = 2
/** The others are being announced or confirmed meanwhile, so those round trips hide behind the transfer. */
const blobsAtOnce = 5

export function openStorachaSession(
  transport: Transport,
  parameters: {
    storage: StorachaService
    grant: StorachaGrant
    files: readonly PackedFile[]
    signal: AbortSignal
  },
): Session {
  const { storage, grant, files, signal } = parameters
  const uploads = toUploads(files, grant.bundles)
  const requests = createRequests(transport, signal)
  const connection = connect(storage, requests)
  const packs = [...new Set(uploads.values())].map(({ pack }) => pack)
  const call = createCaller(transport, { storage, grant, packs, signal })
  const [inBlobTurn, inPutTurn, inPieceTurn] = [pLimit(blobsAtOnce), pLimit(putsAtOnce), pLimit(1)]
  const line = {
    connection,
    requests: { ...requests, put: (...request) => inPutTurn(requests.put, ...request) } satisfies Requests,
  }

  async function deliver({ blob, pack }: Upload, advance: (bytes: number) => void): Promise<void> {
    async function store(claim: BlobClaim, body: Blob, diagnose?: () => Promise<void>): Promise<void> {
      const onProgress = trackProgress(body.size, advance)
      await call(pack.cid, (config) =>
        sendBlob(config, { claim, body, onProgress }, line).catch(async (error: unknown) => {
          // A changed file can look like a lapsed grant or a refusal. Reading it again tells.
          if (signal.aborted || error instanceof ResumedError) throw error
          await (hasCode(error, 'storage-unreachable') ? checkReadable(blob) : diagnose?.())
          throw error
        }),
      )
      onProgress(body.size)
    }

    async function storeShard(shard: Shard): Promise<void> {
      await inBlobTurn(() => store(shard, toShardBlob(blob, shard), () => checkShard(blob, shard)))
      if (!storage.filecoin) return
      const piece = await inPieceTurn(() => hashPiece(toShardBlob(blob, shard), signal))
      await call(pack.cid, (config) => offerPiece(config, { shard, piece }, connection))
    }

    await Promise.all([
      // First, because it is small and finds a service that is down.
      inBlobTurn(() => store(pack.index, new Blob([pack.index.bytes]))),
      ...pack.shards.map(storeShard),
    ])
    const [root, shards] = [Link.parse(pack.cid), pack.shards.map(toCarLink)]
    await Promise.all([
      call(pack.cid, (config) => addIndex(config, toCarLink(pack.index), toOptions(connection))),
      call(pack.cid, (config) => addUpload(config, root, shards, toOptions(connection))),
    ])
  }

  const deliveries = new Map<Upload, Promise<void>>()
  return {
    totalBytes: packs
      .flatMap(({ shards, index }) => [...shards, index])
      .reduce((sum, { size }) => sum + size, 0),

    async store(file, advance) {
      const upload = uploads.get(file.pack.cid) ?? file
      if (!deliveries.has(upload)) deliveries.set(upload, deliver(upload, advance))
      await deliveries.get(upload)
      return file.pack.cid
    },
  }
}
