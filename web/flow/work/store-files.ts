import pLimit from 'p-limit'
import type { StoredFile } from '#domain/metadata/write-metadata.ts'
import { toProblem } from '#domain/problem.ts'
import { callWorker } from '#storage/call-worker.ts'
import { doubtCopy } from '#storage/copies.ts'
import type { PackedFile, ReadProgress } from '#storage/pack.ts'
import { createPause } from '#storage/pause.ts'
import type { Grant } from '#storage/request-grant.ts'
import { requestGrant, uploadFiles, verifyStored } from '#storage/uploader.ts'
import type { VerifyParameters } from '#storage/verify-stored.ts'
import type { Report, Run } from '../signing/run.ts'
import type { Site } from '../site.ts'
import { isSignedIn, signIn } from '../wallet/sign-in.ts'
import type { Signer } from '../wallet/signer.ts'
import { describeBytes, type Meter, openMeter } from './upload-meter.ts'

export type StorageStep = 'grant' | 'upload' | 'read-back'

type Checkable = VerifyParameters['pack']

type Options = {
  /** Only read back. */
  storedEarlier?: Checkable[]
  /** Gives more to store once `files` are uploaded: what could not be written without their CIDs. */
  afterUpload?: () => Promise<PackedFile[]>
}

/** Grant, upload and read-back. Gives all that was read back, `files` first, under the CIDs that storage gave. */
export async function storeFiles(
  signer: Signer,
  files: PackedFile[],
  run: Run<StorageStep>,
  { storedEarlier = [], afterUpload }: Options = {},
): Promise<StoredFile[]> {
  const { account, site } = signer
  const { storage } = site
  const { signal } = run
  // An S3 store takes a file in one request, so a pause would throw all of it away.
  const pause = storage.kind === 's3' ? undefined : createPause()

  async function getGrant(files: PackedFile[], report: Report): Promise<Grant> {
    if (!(await isSignedIn(account))) {
      signal.throwIfAborted()
      report({ text: 'Sign the message in your wallet. It is free.' })
      await signIn(signer)
    }
    const onProgress = ({ doneBytes, totalBytes }: ReadProgress): void =>
      report({ text: 'Reading your file…', fraction: doneBytes / totalBytes })
    return requestGrant({ storage, address: account, files, signal, onProgress })
  }

  async function upload(files: PackedFile[], grant: Grant, meter: Meter): Promise<Checkable[]> {
    const send = (grant: Grant): Promise<string[]> =>
      uploadFiles({ storage, grant, files, signal, pause, onProgress: meter.onProgress })
    const cids = await send(grant).catch(async (error: unknown) => {
      // The engine renews a grant by itself, but only the wallet can renew a sign-in.
      if (toProblem(error).code !== 'sign-in-required') throw error
      return send(await getGrant(files, meter.aside))
    })
    return files.map(({ pack: { sha256, size, samples } }, i) => ({
      cid: cids[i] as string,
      sha256,
      size,
      samples,
    }))
  }

  async function uploadAll(grant: Grant, meter: Meter): Promise<Checkable[]> {
    const first = await upload(files, grant, meter)
    const sent = new Set(first.map(({ sha256 }) => sha256))
    const more = (await afterUpload?.())?.filter(({ pack }) => !sent.has(pack.sha256))
    if (!more?.length) return first
    pause?.set(false)
    meter.aside({ text: 'Storing the description…' })
    const rest = await upload(more, await getGrant(more, meter.aside), { ...meter, onProgress: () => {} })
    return [...first, ...rest]
  }

  const grant = await run.step('grant', (report) => getGrant(files, report))
  const stored = await run.step('upload', (report) => {
    const ended = new AbortController()
    return uploadAll(grant, openMeter(report, { pause, until: ended.signal })).finally(() => ended.abort())
  })
  const all = [...stored, ...storedEarlier]
  await run.step('read-back', (report) => readBack(site, all, { signal, report }))
  return all.map(({ cid, sha256, size }) => ({ cid, sha256, size }))
}

/** Storage can accept a file that it never stored. Only reading it back shows that it is there. */
async function readBack(
  { gateways, storage }: Site,
  files: Checkable[],
  { signal: outer, report }: { signal: AbortSignal; report: Report },
): Promise<void> {
  const ended = new AbortController()
  const signal = AbortSignal.any([outer, ended.signal])
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0)
  let readBytes = 0

  async function read(pack: Checkable): Promise<void> {
    let counted = 0
    function onProgress({ doneBytes }: ReadProgress): void {
      readBytes += doneBytes - counted
      counted = doneBytes
      report({ text: describeBytes(readBytes, totalBytes), fraction: readBytes / totalBytes })
    }
    await verifyStored({ gateways, pack, signal, onProgress }).catch((error: unknown) =>
      doubtCopy({ callWorker, storage }, pack.sha256, error),
    )
  }
  await pLimit(4)
    .map(files, read)
    .finally(() => ended.abort())
}
