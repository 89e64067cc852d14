import { useQueries, useQuery, useQueryClient } from '@tanstack/react-query'
import { FileUp } from 'lucide-react'
import type { ReactNode } from 'react'
import { fileProblems } from '#core/base/file-problems.ts'
import { formatBytes } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { makeCopy } from '#core/file-metadata/make-copy.ts'
import { readHead } from '#core/file-metadata/read-head.ts'
import { type Draft, type DraftFile, listFiles, toBlobName } from '#core/work/draft.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { needsBytes } from '#core/work/register/register-draft.ts'
import type { PickedFile } from '#web/adapters/accept-file.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { FilePicker } from '#web/components/work/file-picker.tsx'
import { fileQuery, packQuery, swapFile, withFingerprint } from '#web/hooks/file-queries.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'

type Props = {
  draft: Draft
  /** The work's own file. */
  file: DraftFile
  /** The browser still holds the files, but a run could not read one. */
  isUnreadable?: boolean
  onFound?: () => void
}

/** The first file that the draft needs and the browser no longer has. */
function useMissingFile({ draft, file, isUnreadable }: Props): DraftFile | undefined {
  const needed = listFiles(draft).filter((each) => needsBytes(draft, each))
  const blobs = useQueries({ queries: needed.map((each) => fileQuery(draft, each)) }).map(({ data }) => data)
  const { data: unreadable } = useQuery({
    queryKey: ['unreadable', isUnreadable, ...needed.map(({ id }) => id)],
    enabled: isUnreadable === true,
    gcTime: 0,
    async queryFn() {
      const readings = await Promise.allSettled(blobs.map((blob) => blob && readHead(blob)))
      return needed[readings.findIndex(({ status }) => status === 'rejected')] ?? file
    },
  })
  return needed[blobs.indexOf(null)] ?? unreadable
}

/** Asks for each missing file, one at a time, and accepts only the same file. */
export function FileAgain(props: Props): ReactNode {
  const { draft, onFound } = props
  const queries = useQueryClient()
  const file = useMissingFile(props)
  if (!file) return null

  async function restore(file: DraftFile, picked: PickedFile): Promise<void> {
    // The creator has only the original of a copy that was made here.
    const blob = await makeCopy(picked.blob, file.mediaType, file.without ?? [])
    if (blob?.size !== file.size) throw new ProblemError(fileProblems.different)
    const pack = await uploader.packFile(blob)
    // A tab can close before the file is hashed. Then nothing was stored, and the name is all that is known.
    const isSame = file.fingerprint ? pack.sha256 === file.fingerprint.sha256 : picked.file.name === file.name
    if (!isSame) throw new ProblemError(fileProblems.different)

    const restored = withFingerprint(file, pack)
    draftStore.saveBlob(draft.id, toBlobName(draft, file), { id: file.id, blob })
    await draftStore.save(draft, swapFile(draftStore.get(draft.id) ?? draft, file.id, restored))
    queries.setQueryData(packQuery(draft, file).queryKey, pack)
    queries.setQueryData(fileQuery(draft, file).queryKey, blob)
    await queries.invalidateQueries({ queryKey: ['pick', file.id, 'thumbnail'] })
    onFound?.()
  }

  return (
    <div className="mb-8">
      <FilePicker key={file.id} onPick={(picked) => restore(file, picked)} className="p-6">
        <FileUp className="size-7 text-accent" strokeWidth={1.1} />
        <span className="mt-2 max-w-full font-serif text-xl">
          <span className="link">Choose</span> <bdi>{tidyFileName(file.name)}</bdi> again
        </span>
        <span className="mt-1 text-sm text-faint">
          This browser has no copy of it ({formatBytes(file.size)}). What has already been stored is not sent
          twice.
        </span>
      </FilePicker>
    </div>
  )
}
