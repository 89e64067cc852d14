import { useMutation } from '@tanstack/react-query'
import { ImagePlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import type { Draft } from '#core/work/draft.ts'
import { makeThumbnail } from '#web/adapters/pictures/make-thumbnail.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'

export function CoverPicker({ draft }: { draft: Draft }): ReactNode {
  const pick = useMutation({
    mutationFn: async (file: File) => {
      const { inspectFile } = await import('#core/file-metadata/inspect-file.ts')
      const blob = await makeThumbnail(file, (await inspectFile(file)).mediaType)
      if (!blob) throw new ProblemError(fileProblems.cover)
      const id = crypto.randomUUID()
      draftStore.keepBlob(draft.id, 'cover', { id, blob })
      await draftStore.save(draft, { coverId: id })
    },
  })

  // Made on demand, so that the work's own file input is the only one on the page.
  function choose(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept: 'image/*' })
    input.onchange = () => input.files?.[0] && pick.mutate(input.files[0])
    input.click()
  }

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
