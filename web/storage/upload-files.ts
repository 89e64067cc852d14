import type { StorageService } from '#worker/api.ts'
import type { PackedFile, UploadProgress } from './pack.ts'
import { storageError } from './problems.ts'
import type { Transport } from './provider.ts'
import type { Grant } from './storacha/grant.ts'
import { openSession } from './storacha/session.ts'
import { untilAborted } from './time-limit.ts'

export type UploadParameters = {
  storage: StorageService
  grant: Grant
  files: readonly PackedFile[]
  signal?: AbortSignal
  onProgress?: (progress: UploadProgress) => void
}

/** Stores a work's files side by side. The first failure stops them all. */
export async function uploadFiles(transport: Transport, parameters: UploadParameters): Promise<void> {
  const { storage, grant, onProgress } = parameters
  parameters.signal?.throwIfAborted()
  if (storage.kind !== 'storacha') throw storageError('storage-refused')
  if (parameters.files.some(({ blob, pack }) => blob.size !== pack.size)) throw storageError('file-changed')
  const files = [...new Map(parameters.files.map((file) => [file.pack.cid, file])).values()]

  const ended = new AbortController()
  const signal = parameters.signal ? AbortSignal.any([parameters.signal, ended.signal]) : ended.signal
  const session = openSession(transport, { storage, grant, packs: files.map(({ pack }) => pack), signal })

  const totalBytes = files.reduce((sum, file) => sum + session.bytesFor(file), 0)
  let sentBytes = 0
  const advance = (bytes: number): void => {
    sentBytes += bytes
    if (!signal.aborted) onProgress?.({ sentBytes, totalBytes })
  }

  try {
    advance(0)
    await untilAborted(Promise.all(files.map((file) => session.store(file, advance))), signal)
  } finally {
    ended.abort()
  }
}
