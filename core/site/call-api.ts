import { ProblemError } from '#core/base/problem.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { refusalProblem, siteUnreachable } from './problems.ts'

const timeoutMs = 15_000

type Options = {
  method?: string
  body?: unknown
  signal?: AbortSignal
  /** Outside a browser, this supplies the site's origin and its cookie. */
  send?: (path: string, init: RequestInit) => Promise<Response>
}

export type CallApi = typeof callApi

/** Calls this site's own API. The method is GET, or POST when there is a body. */
export function callApi<T>(path: string, { method, body, signal, send = fetch }: Options = {}): Promise<T> {
  const unreachable = (cause?: unknown): never => {
    throw siteUnreachable(cause)
  }
  const timeout = (): Error => siteUnreachable()

  return withTimeout({ ms: timeoutMs, signal, timeout }, async (signal) => {
    const response = await send(path, {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      mode: 'same-origin',
      signal,
      ...(body !== undefined && {
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(body),
      }),
    }).catch(unreachable)
    if (response.status === 204) return undefined

    const json = await response.json().catch(unreachable)
    if (response.ok) return json
    const problem = refusalProblem(json?.error)
    // JSON without a known refusal comes from something in front of the worker, such as a proxy.
    if (!problem) return unreachable(json)
    throw new ProblemError(problem, { cause: json.error })
  })
}
