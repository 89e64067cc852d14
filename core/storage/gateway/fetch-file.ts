import { parseMediaType, unknownMediaType } from '#core/base/media-type.ts'
import { type FetchParameters, type FetchPolicy, fetchFromGateways } from './fetch-from-gateways.ts'
import { pagePolicy } from './page-policy.ts'
import type { Mirror } from './parse-uri.ts'

export type FoundFile = { mirror: Mirror; mediaType?: string; size?: number }

type FindParameters = FetchParameters & { accept?(file: FoundFile): boolean; policy?: FetchPolicy }

/** The first mirror that has a file, with the type and size that it states. Nothing is downloaded. */
export async function findFile({
  accept,
  policy = pagePolicy,
  ...link
}: FindParameters): Promise<FoundFile | undefined> {
  const { value } = await fetchFromGateways({ ...link, policy }, (send, mirror) =>
    send({ method: 'HEAD' }, ({ status, headers }) => {
      const mediaType = parseMediaType(headers.get('Content-Type') ?? '')
      const length = headers.get('Content-Length') ?? ''
      const file = {
        mirror,
        mediaType: mediaType === unknownMediaType ? undefined : mediaType,
        size: /^[1-9]\d{0,14}$/.test(length) ? Number(length) : undefined,
      }
      return status === 200 && (!accept || accept(file)) ? file : undefined
    }),
  )
  return value
}

type Parameters = FetchParameters & {
  maxBytes: number
  accept(blob: Blob): Promise<boolean>
  onProgress?(doneBytes: number): void
}

/** The timeout restarts once per step, so a host cannot stall a download by sending a byte at a time. */
const stepBytes = 64 * 1024

/** A file of any size, streamed into a Blob, from the first mirror whose copy is accepted. */
export async function fetchBlob({
  maxBytes,
  accept,
  onProgress,
  ...link
}: Parameters): Promise<Blob | undefined> {
  function readBlob(response: Response, extend: () => void): Promise<Blob> | undefined {
    if (response.status !== 200) return undefined
    let length = 0
    const meter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, queue): void {
        if ((length % stepBytes) + chunk.length >= stepBytes) extend()
        length += chunk.length
        if (length > maxBytes) throw new RangeError('The file is larger than it should be.')
        onProgress?.(length)
        queue.enqueue(chunk)
      },
    })
    return new Response(response.body?.pipeThrough(meter)).blob()
  }

  const { value } = await fetchFromGateways({ ...link, policy: pagePolicy }, async (send) => {
    const blob = await send({}, readBlob)
    return blob && (await accept(blob)) ? blob : undefined
  })
  return value
}
