import { clsx } from 'clsx'
import { FolderUp } from 'lucide-react'
import { type ChangeEvent, type ReactNode, useState } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Batch } from '#core/batch/batch.ts'
import { batchLimits } from '#core/manifest/manifest.ts'
import { buttonClass } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { usePageTransfers } from '#web/hooks/use-page-transfers.ts'
import { addDroppedFiles } from './batch-files.ts'
import { readInput, readTransfer } from './read-drop.ts'

const picker = clsx(
  buttonClass({ size: 'small' }),
  'relative outline-offset-2 outline-accent has-focus-visible:outline-2',
)

export function FolderDrop({ batch }: { batch: Batch }): ReactNode {
  const [problem, setProblem] = useState<Problem>()
  const isDragging = usePageTransfers((transfer) =>
    readTransfer(transfer).then(
      (found) => setProblem(addDroppedFiles(batch, found)),
      () => setProblem(fileProblems.unreadable),
    ),
  )

  function addChosen({ target }: ChangeEvent<HTMLInputElement>): void {
    setProblem(addDroppedFiles(batch, readInput(target.files)))
    // Reset, so that the input reports the same folder when it is chosen again.
    target.value = ''
  }

  const isEmpty = batch.files.length === 0
  return (
    <div>
      <div
        className={clsx(
          'flex items-center gap-x-4 gap-y-3 rounded-xl border border-dashed motion-safe:transition-colors',
          isEmpty ? 'min-h-80 flex-col justify-center p-6 text-center' : 'flex-wrap px-4 py-3',
          isDragging ? 'border-accent bg-accent-wash' : 'border-edge bg-sheet',
        )}
      >
        <FolderUp
          className={clsx('text-accent', isEmpty ? 'size-9' : 'size-6 max-sm:hidden')}
          strokeWidth={1.1}
        />
        <p className={isEmpty ? 'font-serif text-2xl' : 'min-w-52 flex-1 text-sm'}>
          {isEmpty
            ? 'Drop a folder here'
            : 'Drop more files, a corrected manifest, or the same folder again.'}
        </p>
        <div className="flex flex-wrap justify-center gap-2">
          <label className={picker}>
            Choose a folder
            <input type="file" {...{ webkitdirectory: '' }} className="sr-only" onChange={addChosen} />
          </label>
          <label className={picker}>
            Choose files
            <input type="file" multiple className="sr-only" onChange={addChosen} />
          </label>
        </div>
        {isEmpty && (
          <p className="mt-1 text-sm text-faint">
            Up to {plural(batchLimits.works, 'work')}. They stay on your device until you say so.
          </p>
        )}
      </div>
      {problem && <ProblemNote problem={problem} className="mt-3" />}
    </div>
  )
}
