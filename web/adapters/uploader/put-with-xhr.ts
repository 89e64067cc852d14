import { maxResponseBytes, type Put } from '#core/storage/http.ts'

/** `fetch` reports no upload progress. */
export const putWithXhr: Put = (url, { method = 'PUT', headers, body, signal, onProgress }) =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const request = new XMLHttpRequest()
    request.open(method, url)
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value)
    request.upload.onprogress = ({ loaded }) => onProgress(loaded)
    request.onprogress = ({ loaded }) => loaded > maxResponseBytes && request.abort()
    request.onload = () => resolve(toResponse(request))
    request.onerror = () => reject(new TypeError(`The ${method} got no answer.`))
    request.onabort = () => reject(signal.reason ?? new RangeError('The answer is too long.'))
    signal.addEventListener('abort', () => request.abort(), { once: true })
    request.send(body)
  })

async function toResponse(request: XMLHttpRequest): Promise<Response> {
  const lines = request.getAllResponseHeaders().matchAll(/^([^:\r\n]+): (.*)$/gm)
  const headers = [...lines].map(([, name = '', value = '']): [string, string] => [name, value])
  return new Response(request.responseText || null, { status: request.status, headers })
}
