import { type ReactNode, useEffect, useId, useRef, useState } from 'react'
import { formatBytes } from '#core/base/format.ts'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Activity, StepOptions } from '#core/base/run.ts'
import { useObjectUrl } from '#web/hooks/use-object-url.ts'
import { Button } from './ui/button.tsx'
import { ProblemNote } from './ui/problem-note.tsx'

type State<Made> =
  | { status: 'making'; activity?: Activity }
  | { status: 'made'; made: Made }
  | { status: 'failed'; problem: Problem }

/** Makes a file for as long as its dialog is open: closing it cancels, and another `make` starts over. */
function useMakeFile<Made>(make: Props<Made>['make']): State<Made> {
  const [state, setState] = useState<State<Made>>({ status: 'making' })
  useEffect(() => {
    const controller = new AbortController()
    const show = (next: State<Made>): void => {
      if (!controller.signal.aborted) setState(next)
    }
    show({ status: 'making' })
    make({ signal: controller.signal, report: (activity) => show({ status: 'making', activity }) }).then(
      (made) => show({ status: 'made', made }),
      (error: unknown) => show({ status: 'failed', problem: toProblem(error) }),
    )
    return () => controller.abort()
  }, [make])
  return state
}

/** Saves the file at once, and names it as a link, in case the browser did not. */
export function SavedFile({ file, children }: { file: File; children: ReactNode }): ReactNode {
  const url = useObjectUrl(file)
  const link = useRef<HTMLAnchorElement>(null)
  useEffect(() => {
    if (url) link.current?.click()
  }, [url])
  return (
    <p role="status">
      <a ref={link} href={url} download={file.name} className="link wrap-anywhere">
        {file.name}
      </a>{' '}
      <span className="whitespace-nowrap">({formatBytes(file.size)})</span> {children}
    </p>
  )
}

type Props<Made> = {
  noun: string
  make(options: StepOptions): Promise<Made>
  onClose(): void
  footer?: ReactNode
  children: (made: Made) => ReactNode
}

export function DownloadModal<Made>({ noun, make, onClose, footer, children }: Props<Made>): ReactNode {
  const state = useMakeFile(make)
  const dialog = useRef<HTMLDialogElement>(null)
  const heading = useId()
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
          {state.status === 'made' ? `The ${noun} is ready` : `Making the ${noun}`}
        </h2>
        <Button size="small" onClick={() => dialog.current?.close()}>
          {state.status === 'making' ? 'Cancel' : 'Close'}
        </Button>
      </div>
      {state.status === 'making' && (
        <>
          <p className="min-h-lh text-faint tabular-nums">{state.activity?.text}</p>
          <progress aria-labelledby={heading} value={state.activity ? (state.activity.fraction ?? 1) : 0} />
        </>
      )}
      {state.status === 'failed' && <ProblemNote problem={state.problem} />}
      {state.status === 'made' && children(state.made)}
      {footer}
    </dialog>
  )
}
