import { formatBytes } from '#domain/format.ts'
import type { PackedFile } from '#storage/pack.ts'
import { requestGrant, uploadFiles, verifyStored } from '#storage/uploader.ts'
import type { Activity, Run } from '../signing/run.ts'
import { isSignedIn, signIn } from '../wallet/sign-in.ts'
import type { Signer } from '../wallet/signer.ts'

export type StorageStep = 'grant' | 'upload' | 'read-back'

function toActivity(doneBytes: number, totalBytes: number): Activity {
  return { text: `${formatBytes(doneBytes)} of ${formatBytes(totalBytes)}`, fraction: doneBytes / totalBytes }
}

export async function storeFiles(signer: Signer, files: PackedFile[], run: Run<StorageStep>): Promise<void> {
  const { account, site } = signer
  const { signal } = run

  const grant = await run.step('grant', async (report) => {
    if (!(await isSignedIn(account))) {
      signal.throwIfAborted()
      report({ text: 'Sign the message in your wallet. It is free.' })
      await signIn(signer)
    }
    return requestGrant({ address: account, packs: files.map(({ pack }) => pack), signal })
  })

  await run.step('upload', (report) =>
    uploadFiles({
      storage: site.storage,
      grant,
      files,
      signal,
      onProgress: ({ sentBytes, totalBytes }) => report(toActivity(sentBytes, totalBytes)),
    }),
  )

  // Storage can accept a file that it never stored. Only reading it back shows that it is there.
  await run.step('read-back', async (report) => {
    const totalBytes = files.reduce((sum, { pack }) => sum + pack.size, 0)
    let earlierBytes = 0
    for (const { pack } of files) {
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
