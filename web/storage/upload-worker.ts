// The Web Worker behind uploader.ts. Storacha's libraries are loaded here and nowhere else.

import { expose, type Remote, releaseProxy } from 'comlink'
import { type Problem, ProblemError, toProblem } from '#domain/problem.ts'
import { callWorker } from './call-worker.ts'
import { type PackOptions, packFile } from './pack-file.ts'
import type { Transport } from './provider.ts'
import { putWithXhr } from './put-with-xhr.ts'
import { type GrantParameters, requestGrant } from './request-grant.ts'
import { type UploadParameters, uploadFiles } from './upload-files.ts'
import { verifyStored } from './verify-stored.ts'

const transport: Transport = { callWorker, put: putWithXhr, stallMs: 30_000 }

const jobs = {
  packFile: ({ file, ...options }: { file: Blob } & PackOptions) => packFile(file, options),
  requestGrant: (parameters: GrantParameters) => requestGrant(transport, parameters),
  uploadFiles: (parameters: UploadParameters) => uploadFiles(transport, parameters),
  verifyStored,
}

export type Jobs = typeof jobs

/** An error loses its class and its fields between threads, so a problem travels as a value. */
export type Outcome = { value: unknown } | { problem: Problem }

const running = new Map<number, AbortController>()

const api = {
  async run(
    id: number,
    name: keyof Jobs,
    input: object,
    report: (progress: unknown) => void,
  ): Promise<Outcome> {
    const controller = new AbortController()
    running.set(id, controller)
    const remote = report as Remote<typeof report>
    let lastReport: Promise<void> | undefined
    const onProgress = (progress: unknown): void => {
      if (running.has(id)) lastReport = remote(progress)
    }
    try {
      const job = jobs[name] as (parameters: object) => Promise<unknown>
      return { value: await job({ ...input, signal: controller.signal, onProgress }) }
    } catch (error) {
      if (!(error instanceof ProblemError) && !controller.signal.aborted) console.error(error)
      return { problem: toProblem(error) }
    } finally {
      running.delete(id)
      // Progress travels on a channel of its own, and the last of it must arrive before the outcome.
      await Promise.allSettled([lastReport])
      remote[releaseProxy]()
    }
  },
  cancel(id: number): void {
    running.get(id)?.abort()
  },
}

export type Api = typeof api

expose(api)
