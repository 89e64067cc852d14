import { readBody } from '#core/base/read-body.ts'
import { maxResponseBytes, type Put } from '#core/storage/http.ts'

export const putWithFetch: Put = async (url, { method = 'PUT', headers, body, signal, onProgress }) => {
  let sent = 0
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      sent += chunk.length
      onProgress(sent)
      controller.enqueue(chunk)
    },
  })
  // A browser sends the length, and a signature may cover it. A stream would go without.
  const withLength = new Headers(headers)
  withLength.set('Content-Length', String(body.size))
  const stream = body.stream().pipeThrough(counter)
  const init = { method, headers: withLength, body: stream, duplex: 'half', signal }
  const response = await fetch(url, init)
  const answer = await readBody(response, maxResponseBytes)
  if (!answer) throw new RangeError('The answer is too long.')
  return new Response(answer.length > 0 ? answer : null, response)
}
