import { useMutation } from '@tanstack/react-query'
import { ImagePlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { fileProblems } from '#domain/file-problems.ts'
import { ProblemError, toProblem } from '#domain/problem.ts'
import { useDraft } from '#flow/work/draft.tsx'
import { makeThumbnail } from '#flow/work/make-thumbnail.ts'
import { Button } from '#ui/button.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'

export function CoverPicker(): ReactNode {
  const { draft, update } = useDraft()
  const pick = useMutation({
    mutationFn: async (file: File) => {
      const blob = await makeThumbnail(file, file.type)
      if (!blob) throw new ProblemError(fileProblems.cover)
      update({ cover: { id: crypto.randomUUID(), blob } })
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
          {draft.cover ? 'Change the cover' : 'Choose a cover'}
        </Button>
        {draft.cover && (
          <Button size="small" tone="quiet" onClick={() => update({ cover: undefined })}>
            Remove the cover
          </Button>
        )}
      </div>
      {pick.isError && <ProblemNote problem={toProblem(pick.error)} className="mt-3" />}
    </div>
  )
}
