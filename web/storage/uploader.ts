// The page's way into the upload engine. It takes only types from the engine, which runs in a Web Worker.

import { proxy } from 'comlink'
import type { Pack } from './pack.ts'
import type { PackOptions } from './pack-file.ts'
import type { Pause } from './pause.ts'
import type { Grant, GrantParameters } from './request-grant.ts'
import type { AheadParameters } from './storacha/send-ahead.ts'
import { type Outcome, openThread, type Thread } from './thread.ts'
import { untilAborted } from './time-limit.ts'
import type { UploadParameters } from './upload-files.ts'
import type { Api, Jobs } from './upload-worker.ts'
import type { VerifyParameters } from './verify-stored.ts'

/** Reads a file once and uploads nothing. */
export function packFile(file: Blob, options: PackOptions = {}): Promise<Pack> {
  return run('packFile', { file, ...options })
}

/** Stores one shard while the rest of its file is still being read. The wallet must be signed in. */
export function sendAhead(parameters: AheadParameters): Promise<void> {
  return run('sendAhead', parameters)
}

/** Asks the site for leave to store all of a work's files. The wallet must be signed in. */
export function requestGrant(parameters: GrantParameters): Promise<Grant> {
  return run('requestGrant', parameters)
}

/** Sends the files straight to storage, skipping what it already holds, and gives their CIDs. */
export function uploadFiles(parameters: UploadParameters): Promise<string[]> {
  return run('uploadFiles', parameters)
}

/** Reads a file back through a gateway, and compares it with the pack. */
export function verifyStored(parameters: VerifyParameters): Promise<void> {
  return run('verifyStored', parameters)
}

let thread: Thread<Api> | undefined
let lastId = 0

/** Any call starts the engine. A page that will soon have a file can start it early. */
export function startEngine(): Thread<Api> {
  if (!thread || thread.crashed.aborted)
    thread = openThread(new Worker(new URL('./upload-worker.ts', import.meta.url), { type: 'module' }))
  return thread
}

async function run<Name extends keyof Jobs>(
  name: Name,
  parameters: Parameters<Jobs[Name]>[0],
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const { signal, pause, onProgress, ...input } = parameters as {
    signal?: AbortSignal
    pause?: Pause
    onProgress?: (progress: unknown) => void
  }
  signal?.throwIfAborted()
  const { api, settle } = startEngine()

  const id = ++lastId
  const cancel = (): void => void api.cancel(id)
  const report = proxy((progress: unknown): void => {
    if (!signal?.aborted) onProgress?.(progress)
  })
  const ended = new AbortController()
  signal?.addEventListener('abort', cancel, ended)
  try {
    // The page hears of a cancel at once, even while the worker is busy hashing.
    const job: Promise<Outcome<unknown>> = api.run(id, name, input, report)
    pause?.watch((isPaused) => void api.setPaused(id, isPaused), ended.signal)
    return (await untilAborted(settle(job), signal)) as Awaited<ReturnType<Jobs[Name]>>
  } finally {
    ended.abort()
  }
}
