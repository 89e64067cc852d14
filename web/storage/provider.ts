// The seam between the upload engine, the platform that it runs on, and a storage provider.

import type { callWorker } from './call-worker.ts'
import type { PackedFile } from './pack.ts'

/** Sends a body and gives the status of the answer. Rejects when there is none. */
export type Put = (
  url: string,
  request: {
    headers: Record<string, string>
    body: Blob
    signal: AbortSignal
    onProgress(sentBytes: number): void
  },
) => Promise<number>

/** What a browser and Node do differently. */
export type Transport = {
  callWorker: typeof callWorker
  put: Put
  /** How long a request to storage may go without a sign of life. */
  stallMs: number
}

/** One upload of a work's files to one provider. */
export type Session = {
  /** How many bytes `store` has to deliver for this file. */
  bytesFor(file: PackedFile): number
  /** Calls `advance` with each gain, which add up to `bytesFor(file)`, whether sent now or found stored. */
  store(file: PackedFile, advance: (bytes: number) => void): Promise<void>
}
