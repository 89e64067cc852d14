import { type Http, retry, toRefusal } from '#core/storage/http.ts'
import type { OnSent } from '#core/storage/transport.ts'

/** Sends a file in one request, and returns Pinata's CID, unchecked. */
export async function postForm(
  http: Http,
  { url, blob, name, onProgress }: { url: string; blob: Blob; name: string; onProgress: OnSent },
): Promise<unknown> {
  // Not FormData: it has no length, so Node could neither declare it nor report progress.
  const boundary = crypto.randomUUID()
  const field = (names: string): string => `--${boundary}\r\nContent-Disposition: form-data; ${names}\r\n`
  const body = new Blob([
    // The default is Pinata's private network, which no public gateway reads.
    `${field('name="network"')}\r\npublic\r\n`,
    `${field(`name="file"; filename="${name}"`)}Content-Type: application/octet-stream\r\n\r\n`,
    blob,
    `\r\n--${boundary}--\r\n`,
  ])
  const headers = { 'Content-Type': `multipart/form-data; boundary=${boundary}` }

  const response = await retry(() => http.put(url, { method: 'POST', headers, body, onProgress }))
  if (!response.ok) throw toRefusal(response)
  return (await response.json().catch(() => undefined))?.data?.cid
}
