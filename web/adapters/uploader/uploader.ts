// The page's uploader. It imports only types from the real one, which runs in a Web Worker.

import { proxy } from 'comlink'
import { untilAborted } from '#core/base/timeout.ts'
import type { Pause } from '#core/storage/pause.ts'
import type { Uploader } from '#core/storage/uploader.ts'
import { type Outcome, openThread, type Thread } from '#web/adapters/thread.ts'
import type { Api, Jobs, OnProgress } from './upload-worker.ts'

export const uploader: Uploader = {
  packFile: (file, options) => run('packFile', { file, ...options }),
  sendAhead: (parameters) => run('sendAhead', parameters),
  requestGrant: (parameters) => run('requestGrant', parameters),
  uploadFiles: (parameters) => run('uploadFiles', parameters),
  verifyStored: (parameters) => run('verifyStored', parameters),
}

type Controls = { signal?: AbortSignal; pause?: Pause; onProgress?: OnProgress }

let thread: Thread<Api> | undefined
let lastId = 0

/** Any call starts the Web Worker. A page that expects a file can start it early. */
export function startUploader(): Thread<Api> {
  if (!thread || thread.crashed.aborted)
    thread = openThread(new Worker(new URL('./upload-worker.ts', import.meta.url), { type: 'module' }))
  return thread
}

async function run<Name extends keyof Jobs>(
  name: Name,
  parameters: Parameters<Jobs[Name]>[0],
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const { signal, pause, onProgress, ...input } = parameters as Controls
  signal?.throwIfAborted()
  const { api, settle } = startUploader()

  const id = ++lastId
  const cancel = (): void => void api.cancel(id)
  const report = proxy((progress: unknown): void => {
    if (!signal?.aborted) onProgress?.(progress)
  })
  const job: Promise<Outcome<unknown>> = api.run(id, name, input, report)
  signal?.addEventListener('abort', cancel)
  const unwatch = pause?.watch((isPaused) => void api.setPaused(id, isPaused))
  try {
    // A cancel rejects at once, even while the Web Worker is busy hashing.
    return (await untilAborted(settle(job), signal)) as Awaited<ReturnType<Jobs[Name]>>
  } finally {
    signal?.removeEventListener('abort', cancel)
    unwatch?.()
  }
}
