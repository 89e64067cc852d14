import { BaseError } from 'viem'

type Link = { name?: unknown; code?: unknown; status?: unknown }

function hasCause(error: unknown, matches: (link: Link) => boolean): boolean {
  return error instanceof BaseError && error.walk((link) => matches(Object(link))) !== null
}

/** The RPC wants fewer requests. Providers say so with HTTP's status, or with one of two JSON-RPC codes. */
export function isThrottled(error: unknown): boolean {
  return hasCause(error, ({ status, code }) => status === 429 || code === 429 || code === -32007)
}

/** The RPC is there and would not serve this request, as it might a smaller one. No two word it alike. */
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
