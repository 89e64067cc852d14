import { useMutation } from '@tanstack/react-query'
import { ImagePlus, Paperclip, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { formatBytes } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import { type Draft, type DraftFile, toBlobName } from '#core/work/draft.ts'
import { extraLimits, tidyFileName, tooManyExtras } from '#core/work/extras.ts'
import { acceptFile } from '#web/adapters/accept-file.ts'
import { makeThumbnail } from '#web/adapters/pictures/make-thumbnail.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { clearBlob } from './draft-files.ts'

type InputOptions = { accept?: string; multiple?: boolean }

/** The input is made on demand, so that the work's own file input is the only one on the page. */
function chooseFiles(options: InputOptions, onChoose: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options })
  input.onchange = () => onChoose([...(input.files ?? [])])
  input.click()
}

export function CoverPicker({ draft }: { draft: Draft }): ReactNode {
  const pick = useMutation({
    mutationFn: async (file: File) => {
      const { inspectFile } = await import('#core/file-metadata/inspect-file.ts')
      const blob = await makeThumbnail(file, (await inspectFile(file)).mediaType)
      if (!blob) throw new ProblemError(fileProblems.cover)
      const id = crypto.randomUUID()
      draftStore.saveBlob(draft.id, 'cover', { id, blob })
      await draftStore.save(draft, { coverId: id })
    },
  })

  const choose = (): void => chooseFiles({ accept: 'image/*' }, ([file]) => file && pick.mutate(file))

  return (
    <div>
      <p className="font-medium">
        Cover <span className="ml-1 text-sm font-normal text-faint">optional</span>
      </p>
      <p className="mt-0.5 text-sm text-faint">
        A small picture that stands for the work in lists. Pictures and videos get one by themselves.
      </p>
      <div className="mt-3 flex flex-wrap gap-2">
        <Button size="small" onClick={choose}>
          <ImagePlus />
          {draft.coverId ? 'Change the cover' : 'Choose a cover'}
        </Button>
        {draft.coverId && (
          <Button size="small" tone="quiet" onClick={() => draftStore.save(draft, { coverId: undefined })}>
            Remove the cover
          </Button>
        )}
      </div>
      {pick.isError && <ProblemNote problem={toProblem(pick.error)} className="mt-3" />}
    </div>
  )
}

type Props = {
  draft: Draft
  /** Called as soon as files are chosen. `task` settles once they are added or rejected. */
  onTask: (task: Promise<void>) => void
}

export function ExtraFiles({ draft, onTask }: Props): ReactNode {
  const { limits } = useSite()
  const { extras = [] } = draft
  const latest = (): DraftFile[] => draftStore.get(draft.id)?.extras ?? []

  const add = useMutation({
    // One choice at a time, or two could pass the limit together.
    scope: { id: `extras-${draft.id}` },
    async mutationFn(files: File[]) {
      if (latest().length + files.length > extraLimits.count) throw new ProblemError(tooManyExtras)
      const picks = await Promise.all(files.map((file) => acceptFile(file, limits.fileBytes)))
      for (const { file, blob } of picks)
        draftStore.saveBlob(draft.id, toBlobName(draft, file), { id: file.id, blob })
      await draftStore.save(draft, { extras: [...latest(), ...picks.map(({ file }) => file)] })
    },
  })

  const choose = (): void => chooseFiles({ multiple: true }, (files) => onTask(add.mutateAsync(files)))

  function rename({ id }: DraftFile, label: string): void {
    void draftStore.save(draft, {
      extras: latest().map((each) => (each.id === id ? { ...each, label } : each)),
    })
  }

  function remove(file: DraftFile): void {
    add.reset()
    clearBlob(draft, file)
    void draftStore.save(draft, { extras: latest().filter(({ id }) => id !== file.id) })
  }

  return (
    <div>
      <p className="font-medium">
        Extra files <span className="ml-1 text-sm font-normal text-faint">optional</span>
      </p>
      <p className="mt-0.5 text-sm text-faint">
        Sources, stems or other formats, up to {extraLimits.count}. They are published with the work, under
        the names shown here.
      </p>
      {extras.length > 0 && (
        <ul aria-label="Extra files" className="mt-3 space-y-3">
          {extras.map((file, index) => (
            <li key={file.id} className="flex items-start gap-3">
              <Placeholder mediaType={file.mediaType} caption="" className="size-11 shrink-0 rounded-lg" />
              <div className="min-w-0 flex-1">
                <input
                  type="text"
                  dir="auto"
                  autoComplete="off"
                  aria-label={`Name of extra file ${index + 1}`}
                  className="control text-ellipsis"
                  maxLength={extraLimits.nameLength}
                  value={file.label ?? tidyFileName(file.name)}
                  onChange={(event) => rename(file, event.target.value)}
                />
                <p className="mt-1 text-xs text-faint">
                  {describeMediaType(file.mediaType)}, {formatBytes(file.size)}
                </p>
              </div>
              <Button
                size="small"
                tone="quiet"
                className="mt-1"
                aria-label={`Remove extra file ${index + 1}`}
                onClick={() => remove(file)}
              >
                <X />
              </Button>
            </li>
          ))}
        </ul>
      )}
      <Button size="small" className="mt-3" disabled={extras.length >= extraLimits.count} onClick={choose}>
        {add.isPending ? <Spinner /> : <Paperclip />}
        Add extra files
      </Button>
      {add.isError && <ProblemNote problem={toProblem(add.error)} className="mt-3" />}
    </div>
  )
}
