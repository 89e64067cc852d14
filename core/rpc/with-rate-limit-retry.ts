import { type Client, withRetry } from 'viem'
import { chainError } from './problems.ts'
import { isThrottled } from './rpc-errors.ts'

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
