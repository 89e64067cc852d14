// The page's way into the upload engine. It takes only types from the engine, which runs in a Web Worker.

import { proxy, type Remote, wrap } from 'comlink'
import { ProblemError } from '#domain/problem.ts'
import type { Pack } from './pack.ts'
import type { PackOptions } from './pack-file.ts'
import { storageError } from './problems.ts'
import type { Grant, GrantParameters } from './request-grant.ts'
import { untilAborted } from './time-limit.ts'
import type { UploadParameters } from './upload-files.ts'
import type { Api, Jobs, Outcome } from './upload-worker.ts'
import type { VerifyParameters } from './verify-stored.ts'

/** Reads a file once and uploads nothing. */
export function packFile(file: Blob, options: PackOptions = {}): Promise<Pack> {
  return run('packFile', { file, ...options })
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

type Thread = { api: Remote<Api>; crashed: AbortSignal }

let thread: Thread | undefined
let lastId = 0

function startThread(): Thread {
  const worker = new Worker(new URL('./upload-worker.ts', import.meta.url), { type: 'module' })
  const crash = new AbortController()
  // Comlink would wait for ever on a worker whose script did not load.
  worker.addEventListener('error', (event) => {
    worker.terminate()
    crash.abort(storageError('uploader-unavailable', event))
  })
  return { api: wrap<Api>(worker), crashed: crash.signal }
}

async function run<Name extends keyof Jobs>(
  name: Name,
  parameters: Parameters<Jobs[Name]>[0],
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const { signal, onProgress, ...input } = parameters as {
    signal?: AbortSignal
    onProgress?: (progress: unknown) => void
  }
  signal?.throwIfAborted()
  if (!thread || thread.crashed.aborted) thread = startThread()
  const { api, crashed } = thread

  const id = ++lastId
  const cancel = (): void => void api.cancel(id)
  const report = proxy((progress: unknown): void => {
    if (!signal?.aborted) onProgress?.(progress)
  })
  signal?.addEventListener('abort', cancel)
  try {
    // The page hears of a cancel at once, even while the worker is busy hashing.
    const job: Promise<Outcome> = api.run(id, name, input, report)
    const outcome = await untilAborted(untilAborted(job, crashed), signal)
    if ('problem' in outcome) throw new ProblemError(outcome.problem)
    return outcome.value as Awaited<ReturnType<Jobs[Name]>>
  } finally {
    signal?.removeEventListener('abort', cancel)
  }
}
