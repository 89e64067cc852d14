import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useId } from 'react'
import type { Problem } from '#core/base/problem.ts'
import type { Draft } from '#core/work/draft.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { prefill } from '#core/work/prefill.ts'
import { saveFile } from '#web/adapters/save-file.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { fileQuery } from '#web/hooks/file-queries.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'

const keepTheFile = (isCopy: boolean): Problem => ({
  code: 'keep-exact-file',
  what: 'Keep this exact file. Without it, the record proves nothing.',
  why: 'Nobody else will have it, and saving it again, even with no change, gives it another fingerprint.',
  how: isCopy
    ? 'It is the copy that was made here, and not the file that you chose. Save it, and put it with your backups.'
    : 'Put a copy with your backups, and never edit that one.',
})

const mayBePublic: Problem = {
  code: 'already-uploaded',
  what: 'An earlier try may already have uploaded a file of this draft.',
  why: 'What has reached IPFS cannot be taken back.',
  how: 'The record will not link to it, but a small file can be found there by its fingerprint.',
}

export function UnpublishedNotes({ draft }: { draft: Draft }): ReactNode {
  const blob = useQuery(fileQuery(draft)).data
  const { file } = draft
  if (!file || !draft.isUnpublished) return null
  return (
    <>
      <ProblemNote problem={keepTheFile(Boolean(file.without?.length))} tone="notice">
        {blob && (
          <Button size="small" onClick={() => saveFile(blob, tidyFileName(file.name))}>
            Save a copy to keep
          </Button>
        )}
      </ProblemNote>
      {draft.hasUploaded && <ProblemNote problem={mayBePublic} />}
    </>
  )
}

export function UnpublishedChoice({ draft }: { draft: Draft }): ReactNode {
  const id = useId()
  const choose = (isUnpublished: boolean): Promise<void> =>
    draftStore.save(draft, {
      isUnpublished,
      ...(draft.file && prefill({ ...draft, isUnpublished }, draft.file)),
    })
  return (
    <div className="space-y-3">
      <div className="flex gap-3">
        <input
          id={id}
          type="checkbox"
          aria-describedby={`${id}-hint`}
          className="mt-0.5 size-5 shrink-0"
          checked={draft.isUnpublished ?? false}
          onChange={(event) => choose(event.target.checked)}
        />
        <div>
          <label htmlFor={id} className="font-medium">
            Register without publishing
          </label>
          <p id={`${id}-hint`} className="mt-0.5 text-sm text-faint">
            For an unreleased work. Its fingerprint, title and details become public. None of the file is
            uploaded, and no thumbnail.
          </p>
        </div>
      </div>
      <UnpublishedNotes draft={draft} />
    </div>
  )
}
