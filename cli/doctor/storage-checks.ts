import { randomUUID } from 'node:crypto'
import { toStorageContext } from '#core/account/sign-in.ts'
import { formatBytes } from '#core/base/format.ts'
import { createSilentRun } from '#core/base/run.ts'
import type { Site } from '#core/site/site.ts'
import type { Grant } from '#core/storage/clients.ts'
import { verifyStored } from '#core/storage/gateway/verify-stored.ts'
import type { Put } from '#core/storage/http.ts'
import type { Pack } from '#core/storage/pack/pack.ts'
import { getServer } from '#core/storage/servers.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { createUploader, type Uploader } from '#core/storage/uploader.ts'
import type { Connection } from '../client/connect.ts'
import { putWithFetch } from '../client/put-with-fetch.ts'
import { findCorsError, findPreflightError, type PageRequest, traceRequest } from './browser-rules.ts'
import { CheckError, type CheckResult, failWith } from './checklist.ts'
import { getStorageFixes, siteFixes } from './fixes.ts'

type Upload = {
  site: Site
  grant: Grant
  pack: Pack
  /** Each request that carried bytes, and the headers of its answer. */
  sent: (PageRequest & { answer: Headers })[]
}

type UploadCheck = () => Promise<CheckResult<Upload>>

/**
 * Stores a test file, records the requests that a browser would have made, and adds their URLs to `visited`.
 * Only a refused grant fails this check. Its value is the next check, which reports the upload.
 */
export async function checkGrant(
  connection: Connection,
  visited: string[],
): Promise<CheckResult<UploadCheck>> {
  const { site } = connection
  const { storage, origin, callApi } = site
  const fixes = getStorageFixes(storage)
  const sent: Upload['sent'] = []
  let grant: Grant | undefined

  const put: Put = async (url, request) => {
    const { method = 'PUT', headers } = request
    const response = await putWithFetch(url, { ...request, headers: { ...headers, origin } })
    visited.push(url)
    sent.push({ url, method, headers, answer: response.headers })
    return response
  }
  const base = createUploader({ callApi, put, stallMs: 30_000 })
  const uploader: Uploader = {
    ...base,
    requestGrant: async (parameters) => (grant = await base.requestGrant(parameters)),
    // Each gateway gets a check of its own.
    verifyStored: async () => {},
  }

  // New each time, so that no cache and no earlier run can hide a failed upload.
  const blob = new Blob([`A test file from \`colophon doctor\`, safe to delete. ${randomUUID()}\n`])
  const pack = await uploader.packFile(blob)
  const storing = storeFiles(toStorageContext(connection, uploader), [{ blob, pack }], createSilentRun())
  await storing.catch((error) => grant ?? failWith(fixes.grant)(error))

  const checkUpload: UploadCheck = async () => {
    const [stored] = await storing.catch(failWith(fixes.upload))
    const upload = { site, grant: grant as Grant, sent, pack: { ...pack, ...stored } }
    return { note: upload.pack.cid, value: upload }
  }
  return { note: `for ${formatBytes(blob.size)}`, value: checkUpload }
}

export async function checkStorageCors(upload: Upload): Promise<CheckResult> {
  const { origin, storage } = upload.site
  for await (const corsError of findUploadCorsErrors(upload))
    if (corsError) throw new CheckError(corsError, getStorageFixes(storage).cors(origin))
  return { note: `open to ${origin}`, value: undefined }
}

async function* findUploadCorsErrors({ site, grant, sent }: Upload): AsyncGenerator<string | undefined> {
  const { origin, storage } = site
  for (const { answer, ...request } of sent) {
    yield findPreflightError(origin, request)
    yield findCorsError(origin, { url: request.url, headers: answer })
  }
  for (const request of getServer(storage).doctor.listCorsRequests({ storage, grant, sent }))
    yield request.exposed
      ? (await traceRequest(origin, request)).corsError
      : findPreflightError(origin, request)
}

/** Its value is the file's URL. */
export async function checkReadBack(gateway: string, { site, pack }: Upload): Promise<CheckResult<string>> {
  const { origin } = new URL(gateway)
  const fixes = getStorageFixes(site.storage).readBack
  await verifyStored({ gateways: [gateway], pack }).catch(failWith(fixes, origin))
  return { note: `the same bytes from ${origin}`, value: `${origin}/ipfs/${pack.cid}` }
}

/** Adds the URL of each redirect to `visited`. */
export async function checkGatewayCors(origin: string, url: string, visited: string[]): Promise<CheckResult> {
  const { corsError, urls } = await traceRequest(origin, { url, method: 'GET', headers: {} })
  visited.push(...urls)
  if (corsError) throw new CheckError(corsError, siteFixes.gatewayCors(origin))
  return { note: `open to ${origin}`, value: undefined }
}
