import type { Client } from 'viem'
import { chainError } from './problems.ts'
import { isThrottled } from './rpc-errors.ts'

/** About a minute in all, which is the longest window that rate limits commonly count in. */
const pausesMs = [500, 1_000, 2_000, 4_000, 8_000, 16_000, 32_000]

/** The same client for a long job: it waits out a rate limit, and stops asking once `signal` aborts. */
export function withRateLimitRetry<client extends Client>(client: client, signal?: AbortSignal): client {
  async function request(parameters: never, options?: object): Promise<unknown> {
    for (let attempt = 0; ; attempt++) {
      signal?.throwIfAborted()
      try {
        return await client.request(parameters, { ...options, signal })
      } catch (error) {
        if (!isThrottled(error)) throw error
        if (attempt === pausesMs.length) throw chainError('rpc-throttled', error)
        await new Promise((resolve) => setTimeout(resolve, pausesMs[attempt]))
      }
    }
  }
  return { ...client, request }
}
