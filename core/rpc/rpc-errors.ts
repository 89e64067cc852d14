import { BaseError } from 'viem'

type Cause = { name?: unknown; code?: unknown; status?: unknown }

function hasCause(error: unknown, matches: (cause: Cause) => boolean): boolean {
  return error instanceof BaseError && error.walk((cause) => matches(Object(cause))) !== null
}

/** The RPC wants fewer requests. Providers say so with HTTP's status, or with one of two JSON-RPC codes. */
export function isThrottled(error: unknown): boolean {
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
