import { type ReactNode, useCallback, useState } from 'react'
import { Link } from 'wouter'
import type { StepOptions } from '#core/base/run.ts'
import { makeProof } from '#core/proof/make-proof.ts'
import type { Asset } from '#core/work/asset.ts'
import { DownloadModal, SavedFile } from '#web/components/download-modal.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import { openProofThread } from './proof-thread.ts'
import { writeCertificate } from './write-certificate.tsx'

export type ProofRequest = { assets: Asset[]; isComplete?: boolean; isUnpublished?: boolean }

export function ProofDialog({ subject, onClose }: { subject: ProofRequest; onClose(): void }): ReactNode {
  const site = useSite()
  const { assets, isComplete = true, isUnpublished } = subject
  const isOne = assets.length === 1
  // A whole portfolio's originals can be gigabytes, so they are fetched only on request.
  const [withOriginals, setWithOriginals] = useState(isOne)
  const make = useCallback(
    (step: StepOptions) =>
      makeProof(site, assets, {
        ...step,
        ...openProofThread(),
        withOriginals,
        writeCertificate: (work) => writeCertificate(site, work, { isOne, signal: step.signal }),
      }),
    [site, assets, isOne, withOriginals],
  )

  const choice = !isUnpublished && (
    <label className="flex items-center gap-2.5 border-t border-rule pt-4">
      <input
        type="checkbox"
        className="size-5 shrink-0"
        checked={withOriginals}
        onChange={(event) => setWithOriginals(event.target.checked)}
      />
      Include the original {isOne ? 'file' : 'files'}
    </label>
  )
  return (
    <DownloadModal noun="proof" make={make} onClose={onClose} footer={choice}>
      {({ file, warnings, needsFile }) => {
        const notes = [
          ...(isComplete ? [] : ['The search for works had not finished, so some may be missing.']),
          ...warnings,
        ]
        return (
          <>
            <SavedFile file={file}>
              stands without this site, the storage or the chain. Keep it as it is, with your backups. Anyone
              can{' '}
              <Link href="/verify" className="link">
                verify
              </Link>{' '}
              it, and it holds a certificate to print.
            </SavedFile>
            {needsFile && (
              <p className="font-medium">
                It does not hold {isOne ? 'the file itself' : 'every file'}. Keep the exact{' '}
                {isOne ? 'file' : 'files'} with it: a copy that is saved again will not match.
              </p>
            )}
            {notes.length > 0 && (
              <ul aria-label="What it does not show" className="space-y-1.5 rounded-lg bg-wash p-3.5">
                {notes.map((note) => (
                  <li key={note}>{note}</li>
                ))}
              </ul>
            )}
          </>
        )
      }}
    </DownloadModal>
  )
}
