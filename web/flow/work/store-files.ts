import { formatBytes } from '#domain/format.ts'
import type { StoredFile } from '#domain/metadata/write-metadata.ts'
import { toProblem } from '#domain/problem.ts'
import type { PackedFile } from '#storage/pack.ts'
import type { Grant } from '#storage/storacha/grant.ts'
import { requestGrant, uploadFiles, verifyStored } from '#storage/uploader.ts'
import type { Activity, Report, Run } from '../signing/run.ts'
import { isSignedIn, signIn } from '../wallet/sign-in.ts'
import type { Signer } from '../wallet/signer.ts'

export type StorageStep = 'grant' | 'upload' | 'read-back'

function toActivity(doneBytes: number, totalBytes: number): Activity {
  return { text: `${formatBytes(doneBytes)} of ${formatBytes(totalBytes)}`, fraction: doneBytes / totalBytes }
}

/** Grant, upload and read-back. `storedEarlier` are only read back. */
export async function storeFiles(
  signer: Signer,
  files: PackedFile[],
  run: Run<StorageStep>,
  storedEarlier: StoredFile[] = [],
): Promise<void> {
  const { account, site } = signer
  const { signal } = run
  const packs = files.map(({ pack }) => pack)

  async function getGrant(report: Report): Promise<Grant> {
    if (!(await isSignedIn(account))) {
      signal.throwIfAborted()
      report({ text: 'Sign the message in your wallet. It is free.' })
      await signIn(signer)
    }
    return requestGrant({ address: account, packs, signal })
  }

  function upload(grant: Grant, report: Report): Promise<void> {
    return uploadFiles({
      storage: site.storage,
      grant,
      files,
      signal,
      onProgress: ({ sentBytes, totalBytes }) => report(toActivity(sentBytes, totalBytes)),
    })
  }

  const grant = await run.step('grant', getGrant)

  await run.step('upload', (report) =>
    upload(grant, report).catch(async (error: unknown) => {
      // The engine renews a grant by itself, but only the wallet can renew a sign-in.
      if (toProblem(error).code !== 'sign-in-required') throw error
      return upload(await getGrant(report), report)
    }),
  )

  // Storage can accept a file that it never stored. Only reading it back shows that it is there.
  await run.step('read-back', async (report) => {
    const all = [...storedEarlier, ...packs]
    const totalBytes = all.reduce((sum, { size }) => sum + size, 0)
    let earlierBytes = 0
    for (const pack of all) {
      await verifyStored({
        gateways: site.gateways,
        pack,
        signal,
        onProgress: ({ doneBytes }) => report(toActivity(earlierBytes + doneBytes, totalBytes)),
      })
      earlierBytes += pack.size
    }
  })
}
