/** Safari cannot iterate over a stream by itself. */
export async function* chunksOf(response: Response): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const reader = response.body?.getReader()
  while (reader) {
    const { done, value } = await reader.read()
    if (done) return
    yield value
  }
}

/** Progress counts in steps of this size, so that a host cannot hold a reader forever with a byte at a time. */
const stepBytes = 64 * 1024

/** The body, or `undefined` as soon as it passes `maxBytes`. Its declared length is not trusted. */
export async function readBody(
  response: Response,
  maxBytes: number,
  onProgress?: () => void,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const chunks = []
  let length = 0
  for await (const chunk of chunksOf(response)) {
    if ((length % stepBytes) + chunk.length >= stepBytes) onProgress?.()
    length += chunk.length
    if (length > maxBytes) return undefined
    chunks.push(chunk)
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}
