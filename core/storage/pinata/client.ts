import type { Address, Hex } from 'viem'
import type { CopyRequest } from '#core/site/api.ts'
import type { CallApi } from '#core/site/call-api.ts'
import type { GrantContext, ProviderClient, UploadContext } from '#core/storage/clients.ts'
import { type Http, type OnSent, retry, toRefusal } from '#core/storage/http.ts'
import { normalizeCid } from '#core/storage/normalize-cid.ts'
import type { PackedFile } from '#core/storage/pack/pack.ts'
import { hasCode, storageError } from '#core/storage/problems.ts'
import { parallelUploads, requestTargets, uploadEach } from '#core/storage/signed-urls.ts'
import { createUpload, finishUpload, tusChunkBytes } from './tus.ts'

/** Sends a file in one request, and returns Pinata's CID, unchecked. */
async function postForm(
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

/** A signed URL, which is charged, or what the wallet reported about this file earlier, which is free. */
export type PinataTarget = { url: string } | { resumeUrl: string } | { cid: string }

/** Only the files that start at once have a target, because a URL could expire while its file waits. */
type PinataGrant = { targets: Record<string, PinataTarget> }

export const pinataClient: ProviderClient<PinataGrant> = { requestGrant, upload }

/** CIDs that the site has not been told yet, by wallet and file. A sign-in can expire during an upload. */
const unreported = new Map<`${Address}/${Hex}`, string>()

async function requestGrant(context: GrantContext): Promise<PinataGrant> {
  const { callApi, address, files } = context
  const claims = files
    .slice(0, parallelUploads)
    .map(({ pack }) => ({ root: pack.cid, digest: pack.sha256, size: pack.size }))
  for (const { digest } of claims) await reportStored(callApi, address, digest)
  return { targets: await requestTargets(context, claims) }
}

function upload(context: UploadContext<PinataGrant>): Promise<string[]> {
  const { callApi, http, address, grant } = context

  async function requestTarget(file: PackedFile): Promise<PinataTarget> {
    const { targets } = await requestGrant({ ...context, files: [file] })
    return targets[file.pack.cid] as PinataTarget
  }

  async function send({ blob, pack }: PackedFile, target: PinataTarget, onProgress: OnSent): Promise<string> {
    if ('cid' in target) return target.cid
    const { sha256, size } = pack
    // The file's real name is private.
    const name = sha256.slice(2)

    let result: unknown
    if ('resumeUrl' in target) {
      result = await finishUpload(http, { url: target.resumeUrl, blob, onProgress })
    } else if (size > tusChunkBytes) {
      const url = await createUpload(http, { url: target.url, size, name })
      await reportCopy(callApi, { sha256, state: 'begun', resumeUrl: url })
      result = await finishUpload(http, { url, blob, onProgress })
    } else {
      result = await postForm(http, { url: target.url, blob, name, onProgress })
    }

    const cid = normalizeCid(result)
    if (!cid) throw storageError('storage-refused', result)
    unreported.set(`${address}/${sha256}`, cid)
    await reportStored(callApi, address, sha256)
    return cid
  }

  /** Each URL is charged, so a refusal is final. Only an expired upload from an earlier try is replaced. */
  async function store(file: PackedFile, onProgress: OnSent): Promise<string> {
    const target = grant.targets[file.pack.cid] ?? (await requestTarget(file))
    try {
      return await send(file, target, onProgress)
    } catch (error) {
      if (!('resumeUrl' in target && hasCode(error, 'storage-refused'))) throw error
      await reportCopy(callApi, { sha256: file.pack.sha256, state: 'lost' })
      return send(file, await requestTarget(file), onProgress)
    }
  }

  return uploadEach(context, ({ pack }) => pack.size, store)
}

/** Takes no signal: a file that arrived just before a cancel must not be charged again. */
async function reportStored(callApi: CallApi, address: Address, sha256: Hex): Promise<void> {
  const cid = unreported.get(`${address}/${sha256}`)
  if (cid) await reportCopy(callApi, { sha256, state: 'stored', cid })
  unreported.delete(`${address}/${sha256}`)
}

function reportCopy(callApi: CallApi, body: CopyRequest): Promise<void> {
  return callApi('/api/copies', { body })
}
