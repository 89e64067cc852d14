import { useQueryClient } from '@tanstack/react-query'
import { lazy, type ReactNode, Suspense, useCallback, useState } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import type { Address } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import { DownloadModal, SavedFile, useMaking } from '#web/components/download-modal.tsx'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'
import type { Portfolio } from './edition.ts'
import { gatherEdition } from './gather-edition.ts'
import { listShortcomings, makeFile } from './make-file.ts'

const PublishPanel = lazy(async () => ({ default: (await import('./publish-panel.tsx')).PublishPanel }))

type Made = { file: File; shortcomings: string[] }

const notLoaded: Problem = {
  code: 'publish-not-loaded',
  what: 'Publishing could not start.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page and try again. The file that you downloaded is not affected.',
}

function Saved({ file, shortcomings, address }: Made & { address: Address }): ReactNode {
  const [isPublishing, setPublishing] = useState(false)
  return (
    <>
      <SavedFile file={file}>
        opens in any browser, with no connection. Send it, keep it or print it.
      </SavedFile>
      {shortcomings.length > 0 && (
        <p className="rounded-lg bg-wash p-3.5">{shortcomings.join(' ')} The file says so too.</p>
      )}
      <div className="space-y-3 border-t border-rule pt-4">
        <h3 className="font-serif text-xl">A link that outlives this site</h3>
        <p className="text-faint">
          The owner of this portfolio can publish the same file to IPFS, a public network of files. Anyone
          with the link can then read it, and it cannot be changed or taken back.
        </p>
        {isPublishing ? (
          <ErrorBoundary fallback={<ProblemNote problem={notLoaded} />}>
            <Suspense fallback={<Spinner />}>
              <PublishPanel file={file} owner={address} />
            </Suspense>
          </ErrorBoundary>
        ) : (
          <Button size="small" onClick={() => setPublishing(true)}>
            Publish to IPFS…
          </Button>
        )}
      </div>
    </>
  )
}

export function DownloadDialog({ subject, onClose }: { subject: Portfolio; onClose(): void }): ReactNode {
  const site = useSite()
  const queries = useQueryClient()
  const state = useMaking<Made>(
    useCallback(
      async (signal, report) => {
        const edition = await gatherEdition({ site, queries }, subject, { signal, report })
        return { file: makeFile(edition), shortcomings: listShortcomings(edition) }
      },
      [site, queries, subject],
    ),
  )
  return (
    <DownloadModal noun="file" state={state} onClose={onClose}>
      {(made) => <Saved {...made} address={subject.address} />}
    </DownloadModal>
  )
}
