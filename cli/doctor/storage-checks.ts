import { randomUUID } from 'node:crypto'
import { formatBytes } from '#core/base/format.ts'
import type { StorageService } from '#core/site/api.ts'
import type { Grant } from '#core/storage/clients.ts'
import { verifyStored } from '#core/storage/gateway/verify-stored.ts'
import type { Pack, PackedFile } from '#core/storage/pack/pack.ts'
import { packFile } from '#core/storage/pack/pack-file.ts'
import { getServer } from '#core/storage/servers.ts'
import type { Put } from '#core/storage/transport.ts'
import { uploadFiles } from '#core/storage/upload-files.ts'
import { putWithFetch } from '../client/put-with-fetch.ts'
import type { Visit } from '../client/visit-site.ts'
import { Fault, type Pass, toFault } from './checklist.ts'
import { judgeAnswer, judgePreflight, judgeRequest, type PageRequest } from './cors.ts'
import { fixGatewayCors, getStorageFixes } from './fixes.ts'

type Granted = { visit: Visit; grant: Grant; file: PackedFile }

type Upload = {
  storage: StorageService
  grant: Grant
  pack: Pack
  /** Each request that carried bytes, and the headers of its answer. */
  sent: (PageRequest & { answer: Headers })[]
}

export async function checkGrant(visit: Visit): Promise<Pass<Granted>> {
  const { storage } = visit.config
  // New each time, so that no cache and no earlier run can pass for storage.
  const blob = new Blob([`A test file from \`colophon doctor\`, safe to delete. ${randomUUID()}\n`])
  const file = { blob, pack: await packFile(blob) }
  const grant = await visit.uploader
    .requestGrant({
      storage,
      address: visit.client.account.address,
      files: [file],
    })
    .catch(toFault(getStorageFixes(storage.kind).grant))
  return { note: `for ${formatBytes(blob.size)}`, value: { visit, grant, file } }
}

/** Adds the URLs that it sends to to `visited`. */
export async function checkUpload(
  origin: string,
  { visit, grant, file }: Granted,
  visited: string[],
): Promise<Pass<Upload>> {
  const { storage } = visit.config
  const sent: Upload['sent'] = []
  const put: Put = async (url, request) => {
    const { method = 'PUT', headers } = request
    const response = await putWithFetch(url, { ...request, headers: { ...headers, origin } })
    visited.push(url)
    sent.push({ url, method, headers, answer: response.headers })
    return response
  }
  const transport = { callApi: visit.callApi, put, stallMs: 30_000 }
  const [cid = ''] = await uploadFiles(transport, { storage, grant, files: [file] }).catch(
    toFault(getStorageFixes(storage.kind).upload),
  )
  return { note: cid, value: { storage, grant, sent, pack: { ...file.pack, cid } } }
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
