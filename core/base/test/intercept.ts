import { onTestFinished, vi } from 'vitest'

/** An answer that never comes. It ends only when its request is aborted. */
export const hang = ({ signal }) =>
  new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason)))

export const refuseConnection = () => Promise.reject(new TypeError('fetch failed'))

export const answerWith = (status, body) => () => new Response(body, { status })

/**
 * Puts faults between the core and the real services, until the test ends. A fault gets the request's `url`, `method`,
 * `body` and `signal`, and gives a response, or nothing to let the request through.
 */
export function interceptFetch() {
  const send = fetch
  let faults = []
  const requests = []
  vi.stubGlobal('fetch', async (input, init) => {
    const request = { method: 'GET', ...init, url: String(input.url ?? input) }
    for (const { matches, fault } of faults) {
      const response = matches(request) && (await fault(request))
      if (response) return response
    }
    const response = await send(input, init)
    requests.push({ url: request.url, method: request.method, ok: response.ok })
    return response
  })
  onTestFinished(() => void vi.stubGlobal('fetch', send))

  return {
    /** Those that got through. */
    requests,
    /** `where` is the start of a URL, or a test of the request. */
    add(where, fault) {
      const matches = typeof where === 'string' ? ({ url }) => url.startsWith(where) : where
      faults = [...faults, { matches, fault }]
    },
    clear() {
      faults = []
    },
  }
}
