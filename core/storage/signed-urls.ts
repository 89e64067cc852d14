// Shared by the providers whose grant is a signed URL for each file.

import pLimit from 'p-limit'
import type { UrlGrantRequest, UrlGrantResponse } from '#core/site/api.ts'
import { siteUnreachable } from '#core/site/problems.ts'
import type { GrantContext, UploadContext } from './clients.ts'
import type { OnSent } from './http.ts'
import type { PackedFile } from './pack/pack.ts'

/** Browsers open six connections to a host. This leaves two for other calls. */
export const parallelUploads = 4

/** Asks the site where to send each file. The result is keyed by root CID. */
export async function requestTargets<Target>(
  { callApi, address, signal }: Omit<GrantContext, 'files'>,
  files: UrlGrantRequest['files'],
): Promise<Record<string, Target>> {
  const body: UrlGrantRequest = { address, files }
  const response = await callApi<UrlGrantResponse<Target>>('/api/grants/urls', { body, signal })
  const entries = files.map(({ root }, i) => {
    const target = response?.targets?.[i]
    if (!target) throw siteUnreachable(response)
    return [root, target]
  })
  return Object.fromEntries(entries)
}

/** Sends a few files at a time, each as one body of `measure(file)` bytes. `send` resolves to the file's CID. */
export function uploadEach(
  { files, track }: UploadContext<unknown>,
  measure: (file: PackedFile) => number,
  send: (file: PackedFile, onProgress: OnSent) => Promise<string>,
): Promise<string[]> {
  const limit = pLimit(parallelUploads)
  return Promise.all(
    files.map(async (file) => {
      const onProgress = track(measure(file))
      const cid = await limit(send, file, onProgress)
      onProgress(Infinity)
      return cid
    }),
  )
}
