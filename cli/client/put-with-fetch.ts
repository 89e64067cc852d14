import type { Put } from '#storage/provider.ts'

export const putWithFetch: Put = async (url, { headers, body, signal, onProgress }) => {
  let sent = 0
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      sent += chunk.length
      onProgress(sent)
      controller.enqueue(chunk)
    },
  })
  const init = { method: 'PUT', headers, body: body.stream().pipeThrough(counter), duplex: 'half', signal }
  return (await fetch(url, init)).status
}
