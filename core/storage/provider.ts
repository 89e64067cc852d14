// The seam between the upload engine, the platform that it runs on, and a storage provider.

import type { CallApi } from '#core/site/call-api.ts'
import type { PackedFile } from './pack/pack.ts'
import type { Pause } from './pause.ts'

export const maxAnswerBytes = 64 * 1024

/** Sends a body and gives the answer, read whole. Rejects when there is none, or it is over `maxAnswerBytes`. */
export type Put = (
  url: string,
  request: {
    method?: 'PUT' | 'POST' | 'PATCH'
    headers: Record<string, string>
    body: Blob
    /** The body's own, by which a request finds one that was made ahead of it. */
    digest?: string
    signal: AbortSignal
    onProgress(sentBytes: number): void
  },
) => Promise<Response>

/** What a browser and Node do differently. */
export type Transport = {
  callApi: CallApi
  put: Put
  /** How long a request to storage may go without a sign of life. */
  stallMs: number
  pause?: Pause
}

/** One upload of a work's files to one provider. */
export type Session = {
  /** How many bytes there are to deliver. */
  totalBytes: number
  /**
   * Calls `advance` with each gain, whether sent now or found stored. Those of all files add up to `totalBytes`.
   * Gives the CID that the provider says it holds the file under.
   */
  store(file: PackedFile, advance: (bytes: number) => void): Promise<string>
}
