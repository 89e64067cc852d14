import { setTimeout as sleep } from 'node:timers/promises'
import type { CID } from 'multiformats/cid'
import { chunksOf } from '#core/base/read-body.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { DagError } from './block.ts'

/** The gateway is down, so that asking it in another way would only wait again. */
export class SilenceError extends DagError {
  override readonly name = 'SilenceError'
}

/** The gateway will not answer in this way, and may in another. */
export class RefusalError extends DagError {
  override readonly name = 'RefusalError'
}

export type Question = { gateway: string; cid: CID; maxBytes: number; signal?: AbortSignal }

const stallMs = 30_000
const pausesSeconds = [1, 4, 15]

const accepts = {
  car: 'application/vnd.ipld.car; version=1; order=dfs; dups=n',
  raw: 'application/vnd.ipld.raw',
  plain: '*/*',
}

/** Hands `read` the body of one answer, bounded in size and in silence. It waits out a rate limit. */
export async function askGateway(
  { gateway, cid, maxBytes, signal }: Question,
  format: keyof typeof accepts,
  read: (body: AsyncIterable<Uint8Array>) => Promise<void>,
): Promise<void> {
  const url = `${gateway}/ipfs/${cid}${format === 'plain' ? '' : `?format=${format}`}`
  const timeout = (): Error => new SilenceError('stopped answering')

  for (let attempt = 0; ; attempt++) {
    const pause = await withTimeout({ ms: stallMs, signal, timeout }, async (signal, extend) => {
      const response = await fetch(url, { headers: { accept: accepts[format] }, signal }).catch((cause) => {
        throw new SilenceError('did not answer', { cause })
      })
      const usual = pausesSeconds[attempt]
      if (response.status === 429 && usual) return readRetryAfter(response) ?? usual
      if (response.status !== 200) throw new RefusalError(`answered ${response.status}`)
      // A gateway that does not know a format ignores it, and sends the file.
      if (
        format !== 'plain' &&
        !response.headers.get('content-type')?.startsWith(`application/vnd.ipld.${format}`)
      )
        throw new RefusalError('serves no blocks')
      await read(bound(response, maxBytes, extend))
      return undefined
    })
    if (pause === undefined) return
    await sleep(pause * 1000, undefined, { signal })
  }
}

function readRetryAfter({ headers }: Response): number | undefined {
  const seconds = /^\d+$/.exec(headers.get('retry-after') ?? '')
  return seconds ? Math.min(Number(seconds[0]), 60) : undefined
}

async function* bound(response: Response, maxBytes: number, extend: () => void): AsyncGenerator<Uint8Array> {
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
