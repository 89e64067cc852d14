import { Context, type ContextValue, Uploader, UploadStatus, useUploader } from '@w3ui/react'
import { clsx } from 'clsx'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { type Problem, ProblemError, toProblem } from '#core/base/problem.ts'
import { acceptFile, type PickedFile } from '#web/adapters/accept-file.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { usePageTransfers } from '#web/hooks/use-page-transfers.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { dropZoneClass } from './drop-prompt.tsx'

type Props = {
  /** It may refuse the file by rejecting. */
  onPick: (picked: PickedFile) => void | Promise<void>
  /** Called as soon as a file is chosen. `task` settles once it is accepted or rejected. */
  onTask?: (task: Promise<void>) => void
  /** Shown when the picker has no problem of its own. */
  problem?: Problem
  className?: string
  /** The drop zone's content, which is also its label. */
  children: ReactNode
}

function DropZone({ problem, className, children }: Omit<Props, 'onPick' | 'onOffer'>): ReactNode {
  const [{ files, status, error }, { setFiles }] = useUploader()
  const [isFolder, setFolder] = useState(false)
  const form = useRef<HTMLFormElement>(null)

  const isDragging = usePageTransfers((transfer) => {
    const hasFolder = [...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)
    setFolder(hasFolder)
    if (!hasFolder) setFiles([...transfer.files])
  })

  useEffect(() => {
    if (!files?.length) return
    setFolder(false)
    form.current?.requestSubmit()
    // Reset, so that the input reports the same file when it is chosen again.
    form.current?.reset()
  }, [files])

  const failure = status === UploadStatus.Failed ? toProblem(error) : undefined
  const shown = isFolder ? fileProblems.folder : (failure ?? problem)
  return (
    <Uploader.Form ref={form}>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: Uploader.Input renders the input. */}
      <label className={clsx(dropZoneClass(isDragging), className)}>
        {children}
        <Uploader.Input className="sr-only" aria-invalid={Boolean(shown)} />
      </label>
      {shown && <ProblemNote problem={shown} className="mt-3" />}
    </Uploader.Form>
  )
}

export function FilePicker({ onPick, onTask, ...zone }: Props): ReactNode {
  const { limits } = useSite()
  const latest = useRef(Promise.resolve())

  /** One at a time, so that a slow file never replaces one that was chosen after it. */
  function enqueue(task: () => Promise<void>): Promise<void> {
    latest.current = latest.current.then(task, task)
    onTask?.(latest.current)
    return latest.current
  }

  // The Uploader hands its files to whatever client the Context holds. Ours passes them to the draft, from
  // which the uploader hashes them at once and sends them only when the creator has agreed.
  const client = {
    uploadFile: (file: File) => enqueue(() => acceptFile(file, limits.fileBytes).then(onPick)),
    uploadDirectory: () => enqueue(() => Promise.reject(new ProblemError(fileProblems.several))),
  }
  return (
    <Context.Provider value={[{ client, accounts: [], spaces: [] }, {}] as unknown as ContextValue}>
      <Uploader>
        <DropZone {...zone} />
      </Uploader>
    </Context.Provider>
  )
}
