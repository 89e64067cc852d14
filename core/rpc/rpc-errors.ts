import { BaseError, type Client, withRetry } from 'viem'
import { chainError } from './problems.ts'

type Cause = { name?: unknown; code?: unknown; status?: unknown }

function hasCause(error: unknown, matches: (cause: Cause) => boolean): boolean {
  return error instanceof BaseError && error.walk((cause) => matches(Object(cause))) !== null
}

/** The RPC wants fewer requests. Providers say so with HTTP's status, or with one of two JSON-RPC codes. */
function isThrottled(error: unknown): boolean {
  return hasCause(error, ({ status, code }) => status === 429 || code === 429 || code === -32007)
}

/** The RPC answered with a refusal, and might accept a smaller request. Messages differ by provider. */
export function isRefusal(error: unknown): boolean {
  return (
    !isThrottled(error) &&
    hasCause(
      error,
      ({ name, status }) =>
        name === 'RpcRequestError' ||
        name === 'ResponseBodyTooLargeError' ||
        status === 400 ||
        status === 413,
    )
  )
}

/** The same client for a long job: it waits out a rate limit, and stops sending once `signal` aborts. */
export function withRateLimitRetry<client extends Client>(client: client, signal?: AbortSignal): client {
  const request = (parameters: never, options?: object): Promise<unknown> =>
    withRetry(() => client.request(parameters, { ...options, signal }), {
      // About a minute in all, which is the longest window that rate limits commonly use.
      retryCount: 7,
      delay: ({ count }) => 500 * 2 ** count,
      shouldRetry: ({ error }) => isThrottled(error),
      signal,
    }).catch((error) => {
      throw isThrottled(error) ? chainError('rpc-throttled', error) : error
    })
  return { ...client, request }
}
