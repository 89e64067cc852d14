// The Web Worker behind uploader.ts. Storacha's libraries are loaded here and nowhere else.

import { utils as ed25519 } from '@noble/ed25519'
import { expose, type Remote, releaseProxy } from 'comlink'
import { callApi } from '#core/site/call-api.ts'
import type { PackOptions } from '#core/storage/pack/pack-file.ts'
import { createPause, type Pause } from '#core/storage/pause.ts'
import { createUploader } from '#core/storage/uploader.ts'
import { type Outcome, toOutcome } from '#web/adapters/thread.ts'
import { packOnTwoThreads } from './pack-on-two-threads.ts'
import { putWithXhr } from './put-with-xhr.ts'

// The default table takes longer to build than all of an upload's signatures take to make.
ed25519.precompute(4)

const jobs = {
  ...createUploader({ callApi, put: putWithXhr }),
  packFile: ({ file, ...options }: { file: Blob } & PackOptions) => packOnTwoThreads(file, options),
}

export type Jobs = typeof jobs

export type OnProgress = (progress: unknown) => void

const running = new Map<number, { controller: AbortController; pause: Pause }>()

const api = {
  async run(id: number, name: keyof Jobs, input: object, report: OnProgress): Promise<Outcome<unknown>> {
    const controller = new AbortController()
    const pause = createPause()
    running.set(id, { controller, pause })
    const remote = report as Remote<OnProgress>
    let lastReport: Promise<void> | undefined
    const onProgress = (progress: unknown): void => {
      if (running.has(id)) lastReport = remote(progress)
    }
    try {
      const job = jobs[name] as (parameters: object) => Promise<unknown>
      const { signal } = controller
      return await toOutcome(job({ ...input, signal, pause, onProgress }), signal)
    } finally {
      running.delete(id)
      // Progress uses its own channel, and the last report must arrive before the result.
      await Promise.allSettled([lastReport])
      remote[releaseProxy]()
    }
  },
  cancel(id: number): void {
    running.get(id)?.controller.abort()
  },
  setPaused(id: number, isPaused: boolean): void {
    running.get(id)?.pause.set(isPaused)
  },
}

export type Api = typeof api

expose(api)
