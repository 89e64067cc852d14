import { type Exchange, retry, toRefusal } from '#core/storage/exchange.ts'

/** Sends a file in one request, and gives what Pinata calls its CID. */
export async function postForm(
  exchange: Exchange,
  { url, blob, name, onProgress }: { url: string; blob: Blob; name: string; onProgress(at: number): void },
): Promise<unknown> {
  // Written out, because FormData has no length and cannot be counted as it is sent from Node.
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

  const response = await retry(() => exchange.put(url, { method: 'POST', headers, body, onProgress }))
  if (!response.ok) throw toRefusal(response)
  return (await response.json().catch(() => undefined))?.data?.cid
}
