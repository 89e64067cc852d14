import { untilAborted } from '#core/base/timeout.ts'
import type { StorageService } from '#core/site/api.ts'
import type { PackedFile, UploadProgress } from './pack/pack.ts'
import type { Pause } from './pause.ts'
import { openPinataSession } from './pinata/session.ts'
import { storageError } from './problems.ts'
import type { Put, Session, Transport } from './provider.ts'
import type { Grant } from './request-grant.ts'
import { openS3Session } from './s3/session.ts'
import { openStorachaSession } from './storacha/session.ts'

export type UploadParameters = {
  storage: StorageService
  grant: Grant
  files: readonly PackedFile[]
  signal?: AbortSignal
  pause?: Pause
  onProgress?: (progress: UploadProgress) => void
}

function openSession(
  transport: Transport,
  { storage, grant, files }: UploadParameters,
  signal: AbortSignal,
): Session {
  if (grant.kind === 'pinata') return openPinataSession(transport, { grant, files, signal })
  if (grant.kind === 's3') return openS3Session(transport, { grant, files, signal })
  if (storage.kind !== 'storacha') throw new TypeError(`A Storacha grant is of no use with ${storage.kind}.`)
  return openStorachaSession(transport, { storage, grant, files, signal })
}

/**
 * Stores a work's files side by side. The first failure stops them all.
 * Gives each file's CID, in order, which is the provider's word until the file has been read back.
 */
export async function uploadFiles(transport: Transport, parameters: UploadParameters): Promise<string[]> {
  const { pause, onProgress } = parameters
  parameters.signal?.throwIfAborted()
  if (parameters.files.some(({ blob, pack }) => blob.size !== pack.size)) throw storageError('file-changed')
  const files = [...new Map(parameters.files.map((file) => [file.pack.cid, file])).values()]

  const ended = new AbortController()
  const signal = parameters.signal ? AbortSignal.any([parameters.signal, ended.signal]) : ended.signal
  let sentBytes = 0
  let wireBytes = 0
  const advance = (bytes: number): void => {
    sentBytes += bytes
    if (!signal.aborted) onProgress?.({ sentBytes, totalBytes: session.totalBytes, wireBytes })
  }
  const put: Put = (url, request) => {
    let counted = 0
    // What a request reports as it begins was sent before, by one that it joins.
    let hasBegun = false
    function onProgress(at: number): void {
      const before = sentBytes
      if (hasBegun) wireBytes += Math.max(0, at - counted)
      counted = at
      request.onProgress(at)
      // A second try gains nothing until it has caught up, but it has a speed.
      if (sentBytes === before) advance(0)
    }
    const answer = transport.put(url, { ...request, onProgress })
    hasBegun = true
    return answer
  }
  const session = openSession({ ...transport, put, pause }, { ...parameters, files }, signal)

  try {
    advance(0)
    const stored = new Map(files.map((file) => [file.pack.cid, session.store(file, advance)]))
    const cids = parameters.files.map(({ pack }) => stored.get(pack.cid) as Promise<string>)
    return await untilAborted(Promise.all(cids), signal)
  } finally {
    ended.abort()
  }
}
