import pLimit from 'p-limit'
import type { PinataTarget } from '#core/site/api.ts'
import { createExchange, parallelUploads, trackProgress } from '#core/storage/exchange.ts'
import { normalizeCid } from '#core/storage/normalize-cid.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { checkReadable } from '#core/storage/pack/read-file.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import type { Session, Transport } from '#core/storage/provider.ts'
import { type PinataGrant, reportCopy, reportStored, requestPinataGrant } from './grant.ts'
import { postForm } from './post-form.ts'
import { createUpload, finishUpload, tusChunkBytes } from './tus.ts'

export function openPinataSession(
  transport: Transport,
  { grant, files, signal }: { grant: PinataGrant; files: readonly PackedFile[]; signal: AbortSignal },
): Session {
  const { address } = grant
  const exchange = createExchange(transport, signal)
  const limit = pLimit(parallelUploads)

  async function requestTarget({ pack }: PackedFile): Promise<PinataTarget> {
    const { targets } = await requestPinataGrant(transport, { address, packs: [pack], signal })
    return targets[pack.cid] as PinataTarget
  }

  async function deliver(
    file: PackedFile,
    target: PinataTarget,
    onProgress: (at: number) => void,
  ): Promise<string> {
    if ('cid' in target) return target.cid
    const { blob } = file
    const { sha256, size } = file.pack
    // A file's own name is private.
    const name = sha256.slice(2)

    let answer: unknown
    if ('resumeUrl' in target) {
      answer = await finishUpload(exchange, { url: target.resumeUrl, blob, onProgress })
    } else if (size > tusChunkBytes) {
      const url = await createUpload(exchange, { url: target.url, size, name })
      await reportCopy(transport, { sha256, state: 'begun', resumeUrl: url })
      answer = await finishUpload(exchange, { url, blob, onProgress })
    } else {
      answer = await postForm(exchange, { url: target.url, blob, name, onProgress })
    }

    const cid = normalizeCid(answer)
    if (!cid) throw storageError('storage-refused', answer)
    await reportStored(transport, { address, sha256, cid })
    return cid
  }

  /** Each URL is charged, so a refusal is final. Only an earlier try's upload, once it has lapsed, is replaced. */
  async function store(file: PackedFile, onProgress: (at: number) => void): Promise<string> {
    const target = grant.targets[file.pack.cid] ?? (await requestTarget(file))
    try {
      return await deliver(file, target, onProgress)
    } catch (error) {
      if (!('resumeUrl' in target && hasCode(error, 'storage-refused'))) throw error
      await reportCopy(transport, { sha256: file.pack.sha256, state: 'lost' })
      return deliver(file, await requestTarget(file), onProgress)
    }
  }

  return {
    totalBytes: files.reduce((sum, { pack }) => sum + pack.size, 0),

    async store(file, advance) {
      const onProgress = trackProgress(file.pack.size, advance)
      const cid = await limit(() => store(file, onProgress)).catch(async (error: unknown) => {
        // A changed file looks like a dropped connection.
        if (hasCode(error, 'storage-unreachable')) await checkReadable(file.blob)
        throw error
      })
      onProgress(Infinity)
      return cid
    },
  }
}
