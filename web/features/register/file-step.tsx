import { clsx } from 'clsx'
import { type ReactNode, useRef, useState } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { formatBytes } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import type { Draft } from '#core/work/draft.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { StepButtons } from '#web/components/ui/steps.tsx'
import { DropPrompt } from '#web/components/work/drop-prompt.tsx'
import { FilePicker } from '#web/components/work/file-picker.tsx'
import { attachFile } from '#web/hooks/use-drafts.ts'
import { CoverPicker, ExtraFiles } from './attachments.tsx'
import { DraftPreview } from './draft-preview.tsx'
import { LocationNotes } from './embedded-notes.tsx'
import { UnpublishedChoice } from './unpublished.tsx'

export function FileStep({ draft, onContinue }: { draft: Draft; onContinue: () => void }): ReactNode {
  const { file } = draft
  const [isSubmitted, setSubmitted] = useState(false)
  const pending = useRef<Promise<void>>(undefined)

  function track(task: Promise<void>): void {
    pending.current = task
    const clear = (): void => {
      if (pending.current === task) pending.current = undefined
    }
    task.then(clear, clear)
  }

  function next(): void {
    // Continue may be pressed while a file is still being read. If that fails, the picker shows why.
    if (pending.current) pending.current.then(onContinue, () => {})
    else if (file) onContinue()
    else setSubmitted(true)
  }

  return (
    <>
      {/* As tall without a file as with one, so that Continue stays still while the file is read and drawn. */}
      <div
        className={clsx(
          'min-h-128 md:[&_:is(img,video)]:max-h-127',
          file && 'grid items-start gap-8 md:grid-cols-2 md:gap-12',
        )}
      >
        {file && <DraftPreview draft={draft} />}
        <div className="min-w-0 space-y-6">
          {file && (
            <div role="status">
              <p dir="auto" className="font-serif text-2xl">
                {tidyFileName(file.name)}
              </p>
              <p className="mt-1 text-sm text-faint">
                {describeMediaType(file.mediaType)}, {formatBytes(file.size)}. Its name stays private.
              </p>
            </div>
          )}
          <LocationNotes draft={draft} onTask={track} />
          <FilePicker
            onPick={(picked) => attachFile(draft, picked)}
            onTask={track}
            problem={isSubmitted && !file ? fileProblems.missing : undefined}
            className={file ? 'p-5' : 'min-h-80 p-6'}
          >
            {file ? (
              <span>
                Drop, paste or <span className="link">choose another file</span>
              </span>
            ) : (
              <DropPrompt />
            )}
          </FilePicker>
          {file && <UnpublishedChoice draft={draft} />}
          {file && !draft.isUnpublished && (
            <>
              <CoverPicker draft={draft} />
              <ExtraFiles draft={draft} onTask={track} />
            </>
          )}
        </div>
      </div>
      <StepButtons onContinue={next} />
    </>
  )
}
