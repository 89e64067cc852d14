import { useQueryClient } from '@tanstack/react-query'
import { lazy, type ReactNode, Suspense, useEffect, useId, useRef, useState } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import type { Address } from 'viem'
import { formatBytes } from '#domain/format.ts'
import { type Problem, toProblem } from '#domain/problem.ts'
import type { Activity } from '#flow/signing/run.ts'
import { useSite } from '#flow/site.ts'
import { Button } from '#ui/button.tsx'
import { Spinner } from '#ui/loading.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'
import { useObjectUrl } from '#ui/use-object-url.ts'
import type { Portfolio } from './edition.ts'
import { gatherEdition } from './gather-edition.ts'
import { listShortcomings, makeFile } from './make-file.ts'

const PublishPanel = lazy(async () => ({ default: (await import('./publish-panel.tsx')).PublishPanel }))

type Made = { file: File; shortcomings: string[] }

type State =
  | { status: 'making'; activity?: Activity }
  | ({ status: 'made' } & Made)
  | { status: 'failed'; problem: Problem }

const notLoaded: Problem = {
  code: 'publish-not-loaded',
  what: 'Publishing could not start.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page and try again. The file that you downloaded is not affected.',
}

/** Makes the file for as long as the dialog is open: closing it cancels. */
function useFile(portfolio: Portfolio): State {
  const site = useSite()
  const queries = useQueryClient()
  const [state, setState] = useState<State>({ status: 'making' })

  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const show = (next: State): void => {
      if (!signal.aborted) setState(next)
    }
    gatherEdition({ site, queries }, portfolio, {
      signal,
      report: (activity) => show({ status: 'making', activity }),
    })
      .then((edition) =>
        show({ status: 'made', file: makeFile(edition), shortcomings: listShortcomings(edition) }),
      )
      .catch((error: unknown) => show({ status: 'failed', problem: toProblem(error) }))
    return () => controller.abort()
  }, [site, queries, portfolio])

  return state
}

function Saved({ file, shortcomings, address }: Made & { address: Address }): ReactNode {
  const url = useObjectUrl(file)
  const link = useRef<HTMLAnchorElement>(null)
  const [isPublishing, setPublishing] = useState(false)

  useEffect(() => {
    if (url) link.current?.click()
  }, [url])

  return (
    <>
      <p role="status">
        <a ref={link} href={url} download={file.name} className="link wrap-anywhere">
          {file.name}
        </a>{' '}
        <span className="whitespace-nowrap">({formatBytes(file.size)})</span> opens in any browser, with no
        connection. Send it, keep it or print it.
      </p>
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

export function DownloadDialog({ portfolio, onClose }: { portfolio: Portfolio; onClose(): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const heading = useId()
  const state = useFile(portfolio)

  useEffect(() => dialog.current?.showModal(), [])

  return (
    <dialog
      ref={dialog}
      aria-labelledby={heading}
      onClose={onClose}
      className="sheet m-auto w-lg max-w-[calc(100vw-2rem)] space-y-4 p-5 text-left text-sm leading-relaxed text-ink shadow-sheet backdrop:bg-[rgb(25_22_18/0.55)] sm:p-7"
    >
      <div className="flex items-start justify-between gap-4">
        <h2 id={heading} className="text-2xl sm:text-3xl">
          {state.status === 'made' ? 'The file is ready' : 'Making the file'}
        </h2>
        <Button size="small" onClick={() => dialog.current?.close()}>
          {state.status === 'making' ? 'Cancel' : 'Close'}
        </Button>
      </div>
      {state.status === 'making' && (
        <>
          <p className="text-faint tabular-nums">{state.activity?.text}</p>
          <progress aria-labelledby={heading} value={state.activity?.fraction ?? 0} />
        </>
      )}
      {state.status === 'failed' && <ProblemNote problem={state.problem} />}
      {state.status === 'made' && <Saved {...state} address={portfolio.address} />}
    </dialog>
  )
}
