import { untilAborted } from '#core/base/timeout.ts'
import { type Grant, type GrantParameters, getClient } from './clients.ts'
import { createHttp, type OnSent, type Put, type Transport } from './http.ts'
import type { PackedFile, Shard, UploadProgress } from './pack/pack.ts'
import { checkReadable } from './pack/read-file.ts'
import type { Pause } from './pause.ts'
import { hasCode, storageError } from './problems.ts'

export type UploadParameters = Pick<GrantParameters, 'storage' | 'files' | 'signal'> & {
  grant: Grant
  pause?: Pause
  onProgress?: (progress: UploadProgress) => void
}

export type SendAheadParameters = Omit<GrantParameters, 'files' | 'onProgress'> & { blob: Blob; shard: Shard }

export async function requestGrant({ callApi }: Transport, parameters: GrantParameters): Promise<Grant> {
  const files = withoutDuplicates(parameters.files)
  const { storage, address } = parameters
  return { address, ...(await getClient(storage).requestGrant({ ...parameters, callApi, files })) }
}

export async function sendAhead(transport: Transport, parameters: SendAheadParameters): Promise<void> {
  const { storage, address, blob, shard, signal = new AbortController().signal } = parameters
  const http = createHttp(transport, { signal })
  await getClient(storage).sendAhead?.(
    { storage, address, callApi: transport.callApi, http, signal },
    blob,
    shard,
  )
}

/** Uploads files in parallel, and stops at the first failure. Only a read-back confirms the CIDs that it returns. */
export async function uploadFiles(transport: Transport, parameters: UploadParameters): Promise<string[]> {
  const { storage, grant, pause, onProgress } = parameters
  parameters.signal?.throwIfAborted()
  if (parameters.files.some(({ blob, pack }) => blob.size !== pack.size)) throw storageError('file-changed')
  const files = withoutDuplicates(parameters.files)

  const ended = new AbortController()
  const signal = parameters.signal ? AbortSignal.any([parameters.signal, ended.signal]) : ended.signal
  const progress: UploadProgress = { sentBytes: 0, totalBytes: 0, wireBytes: 0 }
  const report = (): void => {
    if (!signal.aborted) onProgress?.({ ...progress })
  }

  function track(bodyBytes: number): OnSent {
    progress.totalBytes += bodyBytes
    let counted = 0
    return (sentBytes) => {
      // Progress stands still while a retry catches up.
      const gain = Math.max(0, Math.min(sentBytes, bodyBytes) - counted)
      counted += gain
      progress.sentBytes += gain
      report()
    }
  }

  const put = countWireBytes(transport.put, progress)
  const http = createHttp({ ...transport, put }, { signal, pause })
  try {
    const connection = { storage, address: grant.address, callApi: transport.callApi, http, signal }
    const uploading = getClient(storage).upload({ ...connection, grant, files, track })
    report()
    const cids = await untilAborted(uploading, signal)
    const byPackCid = new Map(files.map(({ pack }, i) => [pack.cid, cids[i]]))
    return parameters.files.map(({ pack }) => byPackCid.get(pack.cid) as string)
  } catch (error) {
    // A file that changed on disk looks like a dropped connection.
    if (hasCode(error, 'storage-unreachable')) await Promise.all(files.map(({ blob }) => checkReadable(blob)))
    throw error
  } finally {
    ended.abort()
  }
}

function withoutDuplicates(files: readonly PackedFile[]): PackedFile[] {
  return [...new Map(files.map((file) => [file.pack.cid, file])).values()]
}

function countWireBytes(put: Put, progress: UploadProgress): Put {
  return (url, request) => {
    let counted = 0
    // Bytes reported before `put` returns were sent earlier, by a head start.
    let hasStarted = false
    const onProgress = (sentBytes: number): void => {
      if (hasStarted) progress.wireBytes += Math.max(0, sentBytes - counted)
      counted = sentBytes
      request.onProgress(sentBytes)
    }
    const response = put(url, { ...request, onProgress })
    hasStarted = true
    return response
  }
}
