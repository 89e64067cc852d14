import { once } from 'node:events'
import { createServer, request as forward } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { afterAll, onTestFinished } from 'vitest'

/** Passes everything on to `proxy.target`, Host header and all, except what a test tells it to break. */
export async function startProxy(target?: string) {
  let alter = () => {}
  const server = createServer(async (request, response) => {
    const { method, url } = request
    const headers = { ...request.headers, 'accept-encoding': 'identity' }
    const body = await buffer(request)
    const [upstream] = await once(forward(proxy.target + url, { method, headers }).end(body), 'response')
    const answer = { status: upstream.statusCode, headers: upstream.headers, body: await buffer(upstream) }
    alter(answer, { method, url, headers, body: `${body}` })
    if (method !== 'HEAD') delete answer.headers['content-length']
    response.writeHead(answer.status, answer.headers).end(answer.body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  afterAll(() => void server.close().closeAllConnections())

  const proxy = {
    url: `http://127.0.0.1:${server.address().port}`,
    target,
    /** Lets `change` edit each answer, until the test ends. */
    break(change) {
      alter = change
      onTestFinished(() => {
        alter = () => {}
      })
    },
  }
  return proxy
}
