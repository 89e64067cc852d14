import pLimit from 'p-limit'
import type { Address } from 'viem'
import { toProblem } from '#core/base/problem.ts'
import type { ReportProgress, Run, StepOptions } from '#core/base/run.ts'
import type { Site } from '#core/site/site.ts'
import { getCapabilities } from './capabilities.ts'
import type { Grant } from './clients.ts'
import { reportBadCopy } from './copies.ts'
import type { VerifyParameters } from './gateway/verify-stored.ts'
import type { PackedFile, ReadProgress, StoredFile } from './pack/pack.ts'
import { createPause } from './pause.ts'
import { describeBytes, type Meter, withMeter } from './upload-meter.ts'
import type { Uploader } from './uploader.ts'

export type StorageStep = 'grant' | 'upload' | 'read-back'

export type StorageContext = {
  site: Site
  uploader: Uploader
  account: Address
  /** Called before each grant. It does nothing while the account has a session. */
  signIn(options: StepOptions): Promise<void>
}

type FileToVerify = VerifyParameters['pack']

type Options = {
  /** These are only read back. */
  storedEarlier?: FileToVerify[]
  /** Returns more files to store once `files` are uploaded: documents that needed their CIDs. */
  afterUpload?: (uploaded: StoredFile[]) => Promise<PackedFile[]>
}

/** Grant, upload and read-back. Returns every file that was read back, `files` first, with the CID from storage. */
export async function storeFiles(
  context: StorageContext,
  files: PackedFile[],
  run: Run<StorageStep>,
  { storedEarlier = [], afterUpload }: Options = {},
): Promise<StoredFile[]> {
  const { site, uploader, account, signIn } = context
  const { storage } = site
  const { signal } = run
  const pause = getCapabilities(storage).canPause ? createPause() : undefined

  async function getGrant(files: PackedFile[], report: ReportProgress): Promise<Grant> {
    await signIn({ signal, report })
    const onProgress = ({ doneBytes, totalBytes }: ReadProgress): void =>
      report({ text: 'Reading your file…', fraction: doneBytes / totalBytes })
    return uploader.requestGrant({ storage, address: account, files, signal, onProgress })
  }

  async function upload(files: PackedFile[], grant: Grant, meter: Meter): Promise<FileToVerify[]> {
    const send = (grant: Grant): Promise<string[]> =>
      uploader.uploadFiles({ storage, grant, files, signal, pause, onProgress: meter.onProgress })
    const cids = await send(grant).catch(async (error: unknown) => {
      // The uploader renews a grant by itself, but only the wallet can renew a sign-in.
      if (toProblem(error).code !== 'sign-in-required') throw error
      return send(await getGrant(files, meter.showMessage))
    })
    const packs = files.map(({ pack }) => pack)
    return packs.map(({ sha256, size, samples }, i) => ({ cid: cids[i] as string, sha256, size, samples }))
  }

  async function uploadAll(grant: Grant, meter: Meter): Promise<FileToVerify[]> {
    const first = await upload(files, grant, meter)
    const sent = new Set(first.map(({ sha256 }) => sha256))
    const more = (await afterUpload?.(first))?.filter(({ pack }) => !sent.has(pack.sha256))
    if (!more?.length) return first
    pause?.set(false)
    meter.showMessage({ text: 'Storing the description…' })
    const nextGrant = await getGrant(more, meter.showMessage)
    return [...first, ...(await upload(more, nextGrant, { ...meter, onProgress: () => {} }))]
  }

  const grant = await run.step('grant', (report) => getGrant(files, report))
  const stored = await run.step('upload', (report) =>
    withMeter(report, pause, (meter) => uploadAll(grant, meter)),
  )
  const all = [...stored, ...storedEarlier]
  await run.step('read-back', (report) => readBack(context, all, { signal, report }))
  return all.map(({ cid, sha256, size }) => ({ cid, sha256, size }))
}

/** Storage can accept a file that it never stored. Only reading it back shows that it is there. */
async function readBack(
  { site, uploader }: StorageContext,
  files: FileToVerify[],
  options: StepOptions,
): Promise<void> {
  const ended = new AbortController()
  const signal = AbortSignal.any([options.signal, ended.signal])
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0)
  let readBytes = 0

  async function read(pack: FileToVerify): Promise<void> {
    let counted = 0
    function onProgress({ doneBytes }: ReadProgress): void {
      readBytes += doneBytes - counted
      counted = doneBytes
      options.report({ text: describeBytes(readBytes, totalBytes), fraction: readBytes / totalBytes })
    }
    await uploader
      .verifyStored({ gateways: site.gateways, pack, signal, onProgress })
      .catch((error: unknown) => reportBadCopy(site, pack.sha256, error))
  }
  await pLimit(4)
    .map(files, read)
    .finally(() => ended.abort())
}
