import type { CallApi } from '#core/site/call-api.ts'

export const maxResponseBytes = 64 * 1024

/** Called with how much of one body has been sent so far. */
export type OnSent = (sentBytes: number) => void

export type PutRequest = {
  method?: 'PUT' | 'POST' | 'PATCH'
  headers: Record<string, string>
  body: Blob
  /** The body's SHA-256, by which an upload finds the request that a head start made. */
  digest?: string
  onProgress: OnSent
}

/** Sends a body and reads the whole response. Rejects if there is none, or it is over `maxResponseBytes`. */
export type Put = (url: string, request: PutRequest & { signal: AbortSignal }) => Promise<Response>

/** What a browser and Node do differently. */
export type Transport = {
  callApi: CallApi
  put: Put
  /** How long a request to storage may go without progress. */
  stallMs?: number
}
