// The three requests of TUS 1.0: create an upload, ask how much of it has arrived, and append to it.
// Not tus-js-client: it takes no Blob in Node, and our timeouts and pause would need a custom HTTP stack as long as this.

import { type Http, type OnSent, retry, throwUnreachable, toRefusal } from '#core/storage/http.ts'
import { storageError } from '#core/storage/problems.ts'

/** Pinata takes chunks of under 50 MB. This also bounds what a dropped connection repeats. */
export const tusChunkBytes = 16 * 1024 * 1024

const version = { 'Tus-Resumable': '1.0.0' }

/** Returns the URL of a new, empty upload. */
export async function createUpload(
  http: Http,
  { url, size, name }: { url: string; size: number; name: string },
): Promise<string> {
  const metadata = { filename: name, filetype: 'application/octet-stream', network: 'public' }
  const headers = {
    ...version,
    'Upload-Length': String(size),
    'Upload-Metadata': Object.entries(metadata)
      .map(([key, value]) => `${key} ${btoa(value)}`)
      .join(','),
  }
  const request = { method: 'POST', headers, body: new Blob(), onProgress: (): void => {} } as const
  const response = await retry(() => http.put(url, request))
  const location = response.headers.get('Location')
  if (!response.ok || !location || !URL.canParse(location, url)) throw toRefusal(response)
  const created = new URL(location, url)
  if (created.origin !== new URL(url).origin) throw toRefusal(response)
  return created.href
}

/** Sends the missing bytes, and returns Pinata's CID, unchecked. */
export async function finishUpload(
  http: Http,
  { url, blob, onProgress }: { url: string; blob: Blob; onProgress: OnSent },
): Promise<unknown> {
  function readOffset(response: Response, min: number): number {
    const offset = Number(response.headers.get('Upload-Offset') ?? Number.NaN)
    if (!response.ok) throw toRefusal(response)
    if (!Number.isInteger(offset) || offset < min || offset > blob.size) throw storageError('storage-refused')
    return offset
  }

  // Unknown at first and after any failure, since part of a chunk may have arrived.
  let offset: number | undefined

  async function append(): Promise<Response> {
    let start = offset
    offset = undefined
    if (start === undefined) {
      const found = await http.fetch(url, { method: 'HEAD', headers: version, cache: 'no-store' })
      start = readOffset(found, 0)
      if (start === blob.size) {
        offset = start
        return found
      }
    }
    const from = start
    const response = await http.put(url, {
      method: 'PATCH',
      headers: {
        ...version,
        'Content-Type': 'application/offset+octet-stream',
        'Upload-Offset': String(from),
      },
      body: blob.slice(from, from + tusChunkBytes),
      onProgress: (sentBytes) => onProgress(from + sentBytes),
    })
    // The server is still busy with a request that broke off, or has kept more of it than it said.
    if (response.status === 409 || response.status === 423) throwUnreachable(response.status)
    offset = readOffset(response, from + 1)
    return response
  }

  for (;;) {
    const response = await retry(append)
    if (offset === blob.size) return response.headers.get('upload-cid')
  }
}
