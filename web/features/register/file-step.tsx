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
  const [insist, setInsist] = useState(false)
  const pending = useRef<Promise<void>>(undefined)

  function track(intake: Promise<void>): void {
    pending.current = intake
    const forget = (): void => {
      if (pending.current === intake) pending.current = undefined
    }
    intake.then(forget, forget)
  }

  function next(): void {
    // A slow disk must not make a quick creator look as if they had chosen nothing. The picker shows a refusal.
    if (pending.current) pending.current.then(onContinue, () => {})
    else if (file) onContinue()
    else setInsist(true)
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
          <LocationNotes draft={draft} onOffer={track} />
          <FilePicker
            onPick={(picked) => attachFile(draft, picked)}
            onOffer={track}
            problem={insist && !file ? fileProblems.missing : undefined}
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
              <ExtraFiles draft={draft} onOffer={track} />
            </>
          )}
        </div>
      </div>
      <StepButtons onContinue={next} />
    </>
  )
}
