import type { Put } from './http.ts'

type EarlyRequest = {
  response: Promise<Response>
  controller: AbortController
  sentBytes: number
  onProgress?(sentBytes: number): void
}

/**
 * Lets an upload take over what a head start has sent or is sending. `putOrJoin` joins, once, the request that
 * `putAhead` made for the same bytes. It gets that request's progress, and can cancel it.
 */
export function sharePuts(put: Put): { putAhead: Put; putOrJoin: Put } {
  const byDigest = new Map<string | undefined, EarlyRequest>()

  return {
    async putAhead(url, request) {
      const controller = new AbortController()
      const signal = AbortSignal.any([request.signal, controller.signal])
      function onProgress(sentBytes: number): void {
        request.onProgress(sentBytes)
        early.sentBytes = sentBytes
        early.onProgress?.(sentBytes)
      }
      const response = Promise.resolve().then(() => put(url, { ...request, signal, onProgress }))
      const early: EarlyRequest = { response, controller, sentBytes: 0 }
      byDigest.set(request.digest, early)
      return (await response).clone()
    },

    async putOrJoin(url, request) {
      const { digest, signal, onProgress } = request
      const early = byDigest.get(digest)
      if (!early) return put(url, request)
      byDigest.delete(digest)
      signal.addEventListener('abort', () => early.controller.abort(signal.reason))
      early.onProgress = onProgress
      onProgress(early.sentBytes)
      const response = await early.response.catch(() => undefined)
      return response?.ok ? response.clone() : put(url, request)
    },
  }
}
