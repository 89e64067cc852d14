import type { CID } from 'multiformats/cid'
import { withRetry } from 'viem'
import { chunksOf } from '#core/base/read-body.ts'
import type { SendRequest } from '#core/storage/gateway/fetch-from-gateways.ts'
import { hasCode } from '#core/storage/problems.ts'
import { DagError } from './block.ts'

/** The gateway is down, so trying another format would only wait again. */
export class GatewayDownError extends DagError {
  override readonly name = 'GatewayDownError'
}

/** The gateway refused this format, and may serve another. */
export class RefusedError extends DagError {
  override readonly name = 'RefusedError'
}

export type Download = {
  send: SendRequest
  gateway?: string
  cid: CID
  maxBytes: number
  signal?: AbortSignal
}

const retrySeconds = [1, 4, 15]

const accepts = {
  car: 'application/vnd.ipld.car; version=1; order=dfs; dups=n',
  raw: 'application/vnd.ipld.raw',
  plain: '*/*',
}

/** Requests a CID in one format, and gives `read` the body, up to `maxBytes`. It waits out a rate limit. */
export function download<T>(
  { send, gateway, cid, maxBytes, signal }: Download,
  format: keyof typeof accepts,
  read: (body: AsyncIterable<Uint8Array>) => Promise<T>,
): Promise<T> {
  const url = `${gateway}/ipfs/${cid}${format === 'plain' ? '' : `?format=${format}`}`
  let last: Response | undefined

  function request(): Promise<T> {
    last = undefined
    return send({ url, headers: { accept: accepts[format] } }, (response, extend) => {
      last = response
      if (response.status !== 200) throw new RefusedError(`answered ${response.status}`)
      // A gateway that does not know a format ignores it, and sends the file.
      const type = response.headers.get('content-type')
      if (format !== 'plain' && !type?.startsWith(`application/vnd.ipld.${format}`))
        throw new RefusedError('serves no blocks')
      return read(limitBody(response, maxBytes, extend))
    }).catch((cause) => {
      if (hasCode(cause, 'gateway-unreachable')) throw new GatewayDownError('stopped answering')
      throw last ? cause : new GatewayDownError('did not answer', { cause })
    })
  }

  return withRetry(request, {
    retryCount: retrySeconds.length,
    shouldRetry: () => last?.status === 429,
    delay: ({ count }) => {
      const [seconds = retrySeconds[count]] = /^\d+$/.exec(last?.headers.get('retry-after') ?? '') ?? []
      return Math.min(Number(seconds), 60) * 1000
    },
    signal,
  })
}

async function* limitBody(
  response: Response,
  maxBytes: number,
  extend: () => void,
): AsyncGenerator<Uint8Array> {
  let length = 0
  try {
    for await (const chunk of chunksOf(response)) {
      extend()
      length += chunk.length
      if (length > maxBytes) break
      yield chunk
    }
  } catch (cause) {
    throw new DagError('broke off its answer', { cause })
  }
  if (length > maxBytes) throw new DagError('sent more than the size limit')
}
