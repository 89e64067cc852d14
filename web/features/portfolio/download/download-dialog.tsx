import { useQueryClient } from '@tanstack/react-query'
import { type ReactNode, Suspense, useCallback, useState } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import type { Address } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import type { StepOptions } from '#core/base/run.ts'
import { type ExportRequest, gatherExport, listWarnings } from '#core/portfolio/export.ts'
import { makePicture } from '#web/adapters/pictures/make-picture.ts'
import { DownloadModal, SavedFile } from '#web/components/download-modal.tsx'
import { lazyExport } from '#web/components/lazy-export.ts'
import { drawFamily } from '#web/components/lineage/draw-family.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { fetchCachedListing } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { fetchFontStyles, makeFile } from './make-file.tsx'

const PublishPanel = lazyExport(() => import('./publish-panel.tsx'), 'PublishPanel')

type Result = { file: File; warnings: string[] }

const notLoaded: Problem = {
  code: 'publish-not-loaded',
  what: 'Publishing could not start.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page and try again. The file that you downloaded is not affected.',
}

function FileReady({ file, warnings, address }: Result & { address: Address }): ReactNode {
  const [isPublishing, setPublishing] = useState(false)
  return (
    <>
      <SavedFile file={file}>
        opens in any browser, with no connection. Send it, keep it or print it.
      </SavedFile>
      {warnings.length > 0 && (
        <p className="rounded-lg bg-wash p-3.5">{warnings.join(' ')} The file says so too.</p>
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

export function DownloadDialog({ subject, onClose }: { subject: ExportRequest; onClose(): void }): ReactNode {
  const site = useSite()
  const queries = useQueryClient()
  const make = useCallback(
    async (step: StepOptions): Promise<Result> => {
      const { signal } = step
      const fontStyles = fetchFontStyles(signal)
      const data = await gatherExport(site, subject, {
        ...step,
        getListing: (metadata) => fetchCachedListing(queries, site, metadata),
        makePicture: (uri, limit) => makePicture({ gateways: site.gateways, uri, limit, signal }),
        drawFamily,
      })
      return { file: makeFile(data, await fontStyles), warnings: listWarnings(data) }
    },
    [site, queries, subject],
  )

  return (
    <DownloadModal noun="file" make={make} onClose={onClose}>
      {(result) => <FileReady {...result} address={subject.address} />}
    </DownloadModal>
  )
}
