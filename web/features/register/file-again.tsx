import { useQuery, useQueryClient } from '@tanstack/react-query'
import { FileUp } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Draft, DraftFile } from '#domain/draft.ts'
import { fileProblems } from '#domain/file-problems.ts'
import { formatBytes } from '#domain/format.ts'
import { ProblemError } from '#domain/problem.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import type { PickedFile } from '#flow/work/accept-file.ts'
import { FilePicker } from '#flow/work/file-picker.tsx'
import { fileQuery, packQuery } from '#flow/work/queries.ts'
import { packFile } from '#storage/uploader.ts'
import { findStoredFile } from './write-intent.ts'

type Props = {
  draft: Draft
  file: DraftFile
  /** The browser still holds the file, but a run could not read it. */
  isUnreadable?: boolean
  onFound?: () => void
}

/** Asks for a file that the draft has outlived, and takes only the same one. */
export function FileAgain({ draft, file, isUnreadable, onFound }: Props): ReactNode {
  const queries = useQueryClient()
  const isMissing = useQuery(fileQuery(draft)).data === null && !findStoredFile(draft)
  if (!isMissing && !isUnreadable) return null

  async function take({ file: offered, blob }: PickedFile): Promise<void> {
    if (offered.size !== file.size) throw new ProblemError(fileProblems.different)
    const pack = await packFile(blob)
    // A tab can die before the first reading ends. Then nothing was stored, and the name is all that is known.
    const isSame = file.fingerprint ? pack.sha256 === file.fingerprint.sha256 : offered.name === file.name
    if (!isSame) throw new ProblemError(fileProblems.different)

    draftStore.keepBlob(draft.id, 'file', { id: file.id, blob })
    await draftStore.save(draft, { file: { ...file, fingerprint: { cid: pack.cid, sha256: pack.sha256 } } })
    queries.setQueryData(packQuery(draft).queryKey, pack)
    queries.setQueryData(fileQuery(draft).queryKey, blob)
    await queries.invalidateQueries({ queryKey: ['pick', file.id, 'thumbnail'] })
    onFound?.()
  }

  return (
    <div className="mb-8">
      <FilePicker onPick={take} className="p-6">
        <FileUp className="size-7 text-accent" strokeWidth={1.1} />
        <span className="mt-2 max-w-full font-serif text-xl">
          <span className="link">Choose</span> <bdi>{file.name}</bdi> again
        </span>
        <span className="mt-1 text-sm text-faint">
          This browser has no copy of it ({formatBytes(file.size)}). What has already been stored is not sent
          twice.
        </span>
      </FilePicker>
    </div>
  )
}
