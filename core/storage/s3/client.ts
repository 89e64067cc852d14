import type { FileClaim } from '#core/site/api.ts'
import type { GrantContext, ProviderClient, UploadContext } from '#core/storage/clients.ts'
import { type Http, type OnSent, retry, toRefusal } from '#core/storage/http.ts'
import { normalizeCid } from '#core/storage/normalize-cid.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { checkShard } from '#core/storage/pack/shard.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import { renewOnExpiry } from '#core/storage/renew-grant.ts'
import { requestTargets, uploadEach } from '#core/storage/signed-urls.ts'
import { claimCar, measureCar, toCar } from './car.ts'

/** The PUT must carry `headers`. */
export type S3Target = { headUrl: string; putUrl: string; headers: Record<string, string> }

/** `cars` lets a renewal skip reading the files again. */
export type S3Grant = { cars: FileClaim[]; targets: Record<string, S3Target> }

export const s3Client: ProviderClient<S3Grant> = { requestGrant, upload }

async function requestGrant(context: GrantContext): Promise<S3Grant> {
  const { files, signal, onProgress } = context
  const totalBytes = files.reduce((sum, file) => sum + measureCar(file), 0)
  let doneBytes = 0
  const onRead = (bytes: number): void => {
    signal?.throwIfAborted()
    doneBytes += bytes
    onProgress?.({ doneBytes, totalBytes })
  }

  const cars: FileClaim[] = []
  for (const file of files) {
    if (file.blob.size !== file.pack.size) throw storageError('file-changed')
    cars.push({ root: file.pack.cid, ...(await claimCar(file, onRead)) })
  }
  return { cars, targets: await requestTargets(context, cars) }
}

function upload(context: UploadContext<S3Grant>): Promise<string[]> {
  const { http, grant } = context
  const withTargets = renewOnExpiry(grant.targets, {
    renew: () => requestTargets<S3Target>(context, grant.cars),
    // An expired URL gets a 403 like any other refusal. A new one is free.
    isExpired: (error) => hasCode(error, 'storage-refused') && error.cause === 403,
  })

  return uploadEach(context, measureCar, async (file, onProgress) => {
    const { blob, pack } = file
    try {
      await withTargets((targets) =>
        retry(() => putCar(http, { file, target: targets[pack.cid], onProgress })),
      )
    } catch (error) {
      // The bucket refuses a changed file for its checksum.
      if (hasCode(error, 'storage-refused')) for (const shard of pack.shards) await checkShard(blob, shard)
      throw error
    }
    return pack.cid
  })
}

/** Sends a file's CAR unless the bucket has it, and checks that it was imported under the file's CID. */
async function putCar(
  http: Http,
  { file, target, onProgress }: { file: PackedFile; target?: S3Target; onProgress: OnSent },
): Promise<void> {
  if (!target) throw storageError('storage-refused')
  const head = (): Promise<Response> => http.fetch(target.headUrl, { method: 'HEAD', cache: 'no-store' })
  const readCid = ({ headers }: Response): string | undefined => normalizeCid(headers.get('x-amz-meta-cid'))
  const cid = normalizeCid(file.pack.cid)

  // A key that may not list the bucket gets a 403 for a missing object, so a refusal here is no error.
  let response = await head()
  if (response.ok && readCid(response) === cid) return
  response = await http.put(target.putUrl, { headers: target.headers, body: toCar(file), onProgress })
  if (response.ok && !readCid(response)) response = await head()
  if (!response.ok) throw toRefusal(response)
  if (readCid(response) !== cid) throw storageError('storage-not-imported', readCid(response))
}
