import type { Put } from './provider.ts'

type Flight = {
  answer: Promise<Response>
  controller: AbortController
  sentBytes: number
  onProgress?(sentBytes: number): void
}

/**
 * Lets an upload take over what a head start has sent or is sending. `follow` joins a request that `lead` made for
 * the same bytes, once. It is told at once how far that has come, and can call it off.
 */
export function sharePuts(put: Put): { lead: Put; follow: Put } {
  const flights = new Map<string | undefined, Flight>()

  return {
    async lead(url, request) {
      const controller = new AbortController()
      const signal = AbortSignal.any([request.signal, controller.signal])
      function onProgress(sentBytes: number): void {
        request.onProgress(sentBytes)
        flight.sentBytes = sentBytes
        flight.onProgress?.(sentBytes)
      }
      const answer = Promise.resolve().then(() => put(url, { ...request, signal, onProgress }))
      const flight: Flight = { answer, controller, sentBytes: 0 }
      flights.set(request.digest, flight)
      return (await answer).clone()
    },

    async follow(url, request) {
      const { digest, signal, onProgress } = request
      const flight = flights.get(digest)
      if (!flight) return put(url, request)
      flights.delete(digest)
      signal.addEventListener('abort', () => flight.controller.abort(signal.reason))
      flight.onProgress = onProgress
      onProgress(flight.sentBytes)
      const answer = await flight.answer.catch(() => undefined)
      return answer?.ok ? answer.clone() : put(url, request)
    },
  }
}
