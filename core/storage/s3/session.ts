import pLimit from 'p-limit'
import type { CarTarget } from '#core/site/api.ts'
import { createExchange, parallelUploads, retry, toRefusal, trackProgress } from '#core/storage/exchange.ts'
import { normalizeCid } from '#core/storage/normalize-cid.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { checkReadable } from '#core/storage/pack/read-file.ts'
import { checkShard } from '#core/storage/pack/shard.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import type { Session, Transport } from '#core/storage/provider.ts'
import { requestTargets } from '#core/storage/request-targets.ts'
import { measureCar, toCar } from './car.ts'
import type { S3Grant } from './grant.ts'

const rootOf = ({ headers }: Response): string | undefined => normalizeCid(headers.get('x-amz-meta-cid'))

export function openS3Session(
  transport: Transport,
  { grant, files, signal }: { grant: S3Grant; files: readonly PackedFile[]; signal: AbortSignal },
): Session {
  const exchange = createExchange(transport, signal)
  const limit = pLimit(parallelUploads)
  let current = Promise.resolve(grant.targets)

  /** Gives the bucket's answer about the archive, which is sent only if it is not there. */
  function send(file: PackedFile, target: CarTarget, onProgress: (at: number) => void): Promise<Response> {
    return retry(async () => {
      // A key that may not list the bucket gets 403 for what is absent, so no refusal counts here.
      const found = await exchange.head(target.headUrl)
      if (found.ok && rootOf(found) === normalizeCid(file.pack.cid)) return found
      const answer = await exchange.put(target.putUrl, {
        headers: target.headers,
        body: toCar(file),
        onProgress,
      })
      return answer.ok && !rootOf(answer) ? exchange.head(target.headUrl) : answer
    })
  }

  async function deliver(file: PackedFile, onProgress: (at: number) => void): Promise<void> {
    for (let renewed = false; ; renewed = true) {
      const held = current
      const target = (await held)[file.pack.cid]
      if (!target) throw storageError('storage-refused')
      const answer = await send(file, target, onProgress)
      if (answer.ok && rootOf(answer) === normalizeCid(file.pack.cid)) return
      if (answer.ok) throw storageError('storage-not-imported', rootOf(answer))
      if (answer.status !== 403 || renewed) throw toRefusal(answer)
      // A lapsed URL is a 403 like any other, and a fresh one costs nothing. Files that lapse together share it.
      if (current === held) current = requestTargets(transport, { ...grant, files: grant.cars, signal })
    }
  }

  return {
    totalBytes: files.reduce((sum, { pack }) => sum + measureCar(pack), 0),

    async store(file, advance) {
      const { blob, pack } = file
      const onProgress = trackProgress(measureCar(pack), advance)
      await limit(() => deliver(file, onProgress)).catch(async (error: unknown) => {
        // A changed file looks like a dropped connection, or like a refusal of its checksum.
        if (hasCode(error, 'storage-unreachable')) await checkReadable(blob)
        if (hasCode(error, 'storage-refused')) for (const shard of pack.shards) await checkShard(blob, shard)
        throw error
      })
      onProgress(Infinity)
      return pack.cid
    },
  }
}
