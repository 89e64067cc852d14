import { randomUUID } from 'node:crypto'
import { toStorageContext } from '#core/account/sign-in.ts'
import { formatBytes } from '#core/base/format.ts'
import { createSilentRun } from '#core/base/run.ts'
import type { StorageService } from '#core/site/api.ts'
import type { Grant } from '#core/storage/clients.ts'
import { verifyStored } from '#core/storage/gateway/verify-stored.ts'
import type { Put } from '#core/storage/http.ts'
import type { Pack } from '#core/storage/pack/pack.ts'
import { getServer } from '#core/storage/servers.ts'
import { storeFiles } from '#core/storage/store-files.ts'
import { createUploader, type Uploader } from '#core/storage/uploader.ts'
import { putWithFetch } from '../client/put-with-fetch.ts'
import type { Visit } from '../client/visit-site.ts'
import { judgeAnswer, judgePreflight, judgeRequest, type PageRequest } from './browser-rules.ts'
import { Fault, type Pass, toFault } from './checklist.ts'
import { fixGatewayCors, getStorageFixes } from './fixes.ts'

type Upload = {
  storage: StorageService
  grant: Grant
  pack: Pack
  /** Each request that carried bytes, and the headers of its answer. */
  sent: (PageRequest & { answer: Headers })[]
}

/**
 * Stores a test file, and records the requests that a browser would have made. Only a refused grant fails this check: the
 * upload's outcome is its value. The URLs that it sends to are added to `visited`.
 */
export async function checkGrant(visit: Visit, visited: string[]): Promise<Pass<() => Promise<Upload>>> {
  const { storage, origin, callApi } = visit.site
  const fixes = getStorageFixes(storage.kind)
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

  // New each time, so that no cache and no earlier run can pass for storage.
  const blob = new Blob([`A test file from \`colophon doctor\`, safe to delete. ${randomUUID()}\n`])
  const pack = await uploader.packFile(blob)
  const storing = storeFiles(toStorageContext(visit, uploader), [{ blob, pack }], createSilentRun())
  await storing.catch((error) => grant ?? toFault(fixes.grant)(error))

  async function getUpload(): Promise<Upload> {
    const [stored] = await storing.catch(toFault(fixes.upload))
    return { storage, grant: grant as Grant, sent, pack: { ...pack, ...stored } }
  }
  return { note: `for ${formatBytes(blob.size)}`, value: getUpload }
}

export async function checkUpload(getUpload: () => Promise<Upload>): Promise<Pass<Upload>> {
  const upload = await getUpload()
  return { note: upload.pack.cid, value: upload }
}

export async function checkStorageCors(origin: string, upload: Upload): Promise<Pass> {
  for await (const refusal of judgeUpload(origin, upload))
    if (refusal) throw new Fault(refusal, getStorageFixes(upload.storage.kind).cors(origin))
  return { note: `open to ${origin}`, value: undefined }
}

async function* judgeUpload(
  origin: string,
  { storage, grant, sent }: Upload,
): AsyncGenerator<string | undefined> {
  for (const { answer, ...request } of sent) {
    yield judgePreflight(origin, request)
    yield judgeAnswer(origin, { url: request.url, headers: answer })
  }
  for (const request of getServer(storage).doctor.listCorsRequests({ storage, grant, sent }))
    yield request.exposed ? (await judgeRequest(origin, request)).refusal : judgePreflight(origin, request)
}

/** Gives the file's URL. */
export async function checkReadBack(gateway: string, { storage, pack }: Upload): Promise<Pass<string>> {
  const { origin } = new URL(gateway)
  await verifyStored({ gateways: [gateway], pack }).catch(
    toFault(getStorageFixes(storage.kind).readBack, origin),
  )
  return { note: `the same bytes from ${origin}`, value: `${origin}/ipfs/${pack.cid}` }
}

/** Adds the URLs that it is redirected to to `visited`. */
export async function checkGatewayCors(origin: string, url: string, visited: string[]): Promise<Pass> {
  const { refusal, urls } = await judgeRequest(origin, { url, method: 'GET', headers: {} })
  visited.push(...urls)
  if (refusal) throw new Fault(refusal, fixGatewayCors(origin))
  return { note: `open to ${origin}`, value: undefined }
}
