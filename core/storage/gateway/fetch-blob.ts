import { askPlace } from './ask-place.ts'
import { findPlaces } from './locate.ts'

type Parameters = {
  gateways: readonly string[]
  uri: string
  maxBytes: number
  accept(blob: Blob): Promise<boolean>
  onProgress?(doneBytes: number): void
  signal?: AbortSignal
}

/** So that a host cannot hold a reader for ever with a byte at a time. */
const stepBytes = 64 * 1024

/** A file of any size, streamed into a Blob, from the first place whose copy is accepted. */
export async function fetchBlob({
  gateways,
  uri,
  maxBytes,
  accept,
  onProgress,
  signal,
}: Parameters): Promise<Blob | undefined> {
  for (const place of findPlaces(gateways, uri)) {
    const blob = await askPlace(place, { signal }, (response, extend) => {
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
    })
    if (blob && (await accept(blob))) return blob
  }
}
