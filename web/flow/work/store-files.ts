import { formatBytes } from '#domain/format.ts'
import type { StoredFile } from '#domain/metadata/write-metadata.ts'
import { toProblem } from '#domain/problem.ts'
import { callWorker } from '#storage/call-worker.ts'
import { doubtCopy } from '#storage/copies.ts'
import type { PackedFile, ReadProgress, UploadProgress } from '#storage/pack.ts'
import type { Grant } from '#storage/request-grant.ts'
import { requestGrant, uploadFiles, verifyStored } from '#storage/uploader.ts'
import type { Activity, Report, Run } from '../signing/run.ts'
import { isSignedIn, signIn } from '../wallet/sign-in.ts'
import type { Signer } from '../wallet/signer.ts'

export type StorageStep = 'grant' | 'upload' | 'read-back'

function toActivity(doneBytes: number, totalBytes: number): Activity {
  return { text: `${formatBytes(doneBytes)} of ${formatBytes(totalBytes)}`, fraction: doneBytes / totalBytes }
}

type Options = {
  /** Only read back. */
  storedEarlier?: StoredFile[]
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

  async function upload(files: PackedFile[], grant: Grant, report: Report): Promise<StoredFile[]> {
    const onProgress = ({ sentBytes, totalBytes }: UploadProgress): void =>
      report(toActivity(sentBytes, totalBytes))
    const send = (grant: Grant): Promise<string[]> =>
      uploadFiles({ storage, grant, files, signal, onProgress })
    const cids = await send(grant).catch(async (error: unknown) => {
      // The engine renews a grant by itself, but only the wallet can renew a sign-in.
      if (toProblem(error).code !== 'sign-in-required') throw error
      return send(await getGrant(files, report))
    })
    return files.map(({ pack: { sha256, size } }, i) => ({ cid: cids[i] as string, sha256, size }))
  }

  const grant = await run.step('grant', (report) => getGrant(files, report))

  const stored = await run.step('upload', async (report) => {
    const first = await upload(files, grant, report)
    const more = (await afterUpload?.())?.filter(({ pack }) =>
      first.every((file) => file.sha256 !== pack.sha256),
    )
    if (!more?.length) return first
    const finishing: Report = () => report({ text: 'Storing the description…', fraction: 1 })
    return [...first, ...(await upload(more, await getGrant(more, report), finishing))]
  })

  // Storage can accept a file that it never stored. Only reading it back shows that it is there.
  await run.step('read-back', async (report) => {
    const all = [...storedEarlier, ...stored]
    const totalBytes = all.reduce((sum, { size }) => sum + size, 0)
    let earlierBytes = 0
    for (const pack of all) {
      await verifyStored({
        gateways: site.gateways,
        pack,
        signal,
        onProgress: ({ doneBytes }) => report(toActivity(earlierBytes + doneBytes, totalBytes)),
      }).catch((error: unknown) => doubtCopy({ callWorker, storage }, pack.sha256, error))
      earlierBytes += pack.size
    }
  })
  return [...stored, ...storedEarlier]
}
