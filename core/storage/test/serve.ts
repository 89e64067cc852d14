import { onTestFinished } from 'vitest'
import { listen } from '#cli/process/listen.ts'

/** A server on loopback, until the test ends. */
export async function serve(fetch) {
  const { url, close } = await listen(0, () => ({ fetch }))
  onTestFinished(close)
  return url
}

/** The URL of a server that has gone. */
export async function deadUrl() {
  const { url, close } = await listen(0, () => ({ fetch: () => new Response() }))
  await close()
  return url
}

export const endless = () =>
  new Response(new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536)) }))

/** Keeps a request waiting for as long as its client does. */
export const never = ({ signal }) =>
  new Promise((resolve) => signal.addEventListener('abort', () => resolve(new Response())))

export const problem = (code) => ({ name: 'ProblemError', problem: { code } })
