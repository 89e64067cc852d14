import { useMutation, useQueryClient } from '@tanstack/react-query'
import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Removal } from '#core/file-metadata/make-copy.ts'
import {
  locationEmbedded,
  locationNotRemoved,
  parametersEmbedded,
  parametersNotRemoved,
} from '#core/file-metadata/problems.ts'
import { type Draft, type DraftFile, listFiles, nameExtra } from '#core/work/draft.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { replaceWithCopy } from './draft-files.ts'

type Props = {
  draft: Draft
  /** Called when a copy is started. `task` settles once it is in place, and rejects if there is none. */
  onTask?: (task: Promise<void>) => void
}

type CopyOfferProps = Props & { file: DraftFile; removal: Removal; warning: Problem; notRemoved: Problem }

const actions: Record<Removal, string> = {
  location: 'Use a copy without the location',
  parameters: 'Use a copy without them',
}

function CopyOffer({ draft, file, removal, warning, notRemoved, onTask }: CopyOfferProps): ReactNode {
  const queries = useQueryClient()
  const copy = useMutation({
    mutationKey: ['copy', draft.id],
    mutationFn: () => replaceWithCopy(queries, { draft, file, removal }),
  })
  if (copy.data === false) return <ProblemNote problem={notRemoved} />

  function start(): void {
    const task = copy.mutateAsync().then((isMade) => (isMade ? undefined : Promise.reject()))
    task.catch(() => {})
    onTask?.(task)
  }
  return (
    <>
      <ProblemNote problem={warning} tone={removal === 'location' ? 'fault' : 'notice'}>
        {/* While a run is under way, what it signs must not change. */}
        <Button size="small" disabled={copy.isPending || draft.consent !== undefined} onClick={start}>
          {copy.isPending && <Spinner />}
          {actions[removal]}
        </Button>
      </ProblemNote>
      {copy.isError && <ProblemNote problem={toProblem(copy.error)} />}
    </>
  )
}

function Removed({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="status" className="flex gap-2 text-sm text-good">
      <Check className="mt-0.5 size-4 shrink-0" />
      <span className="min-w-0">{children}</span>
    </p>
  )
}

/** Warns of each file that holds a GPS position, and offers a copy without it. */
export function LocationNotes(props: Props): ReactNode {
  if (props.draft.isUnpublished) return null
  return listFiles(props.draft).map((file) => {
    // Isolated, so that a right-to-left name does not reorder the sentence.
    const subject = file === props.draft.file ? 'This photo' : `“\u2068${nameExtra(file)}\u2069”`
    if (file.found?.hasLocation) {
      const problems = { warning: locationEmbedded(subject), notRemoved: locationNotRemoved(subject) }
      return <CopyOffer key={file.id} {...props} {...problems} file={file} removal="location" />
    }
    return (
      file.without?.includes('location') && (
        <Removed key={file.id}>{subject} will be published without its location.</Removed>
      )
    )
  })
}

/** Leaving the AI note out does not take the prompt out of the file. */
export function ParametersNote(props: Props): ReactNode {
  const { file, aiNote, isUnpublished } = props.draft
  if (isUnpublished) return null
  if (file?.without?.includes('parameters'))
    return <Removed>The file will be published without its prompt and settings.</Removed>
  if (!file?.found?.aiNote || aiNote) return null
  const problems = { warning: parametersEmbedded, notRemoved: parametersNotRemoved }
  return <CopyOffer key={file.id} {...props} {...problems} file={file} removal="parameters" />
}
