import type { QueryClient } from '@tanstack/react-query'
import { type Draft, type DraftFile, listFiles, type Removal, toRole } from '#domain/draft.ts'
import { fileProblems } from '#domain/file-problems.ts'
import { ProblemError } from '#domain/problem.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import { makeCopy } from '#flow/work/make-copy.ts'
import { fileQuery, swapFile } from '#flow/work/queries.ts'

/** Frees the room that an extra file took in the browser's storage. */
export function forgetBytes(draft: Draft, file: DraftFile): void {
  draftStore.keepBlob(draft.id, toRole(draft, file), { id: '', blob: new Blob() })
}

/** Puts a copy without something in the place of one of the draft's files. False if none can be made. */
export async function replaceWithCopy(
  queries: QueryClient,
  { draft, file, removal }: { draft: Draft; file: DraftFile; removal: Removal },
): Promise<boolean> {
  const original = await queries.fetchQuery(fileQuery(draft, file))
  if (!original) throw new ProblemError(fileProblems.needed)
  const blob = await makeCopy(original, file.mediaType, [removal])
  if (!blob) return false

  const { name, label, mediaType, without = [] } = file
  const { inspectFile } = await import('#flow/work/inspect-file.ts')
  const { mediaType: _, ...found } = await inspectFile(new File([blob], name))
  const id = crypto.randomUUID()
  const copy = { id, name, label, mediaType, size: blob.size, found, without: [...without, removal] }

  const current = draftStore.get(draft.id) ?? draft
  // Meanwhile the creator may have chosen another file, or pressed Register.
  if (current.consent || !listFiles(current).some((each) => each.id === file.id)) return true
  const isMain = current.file?.id === file.id
  if (!isMain) forgetBytes(current, file)
  draftStore.keepBlob(draft.id, isMain ? 'file' : toRole(current, copy), { id, blob })
  await draftStore.save(draft, {
    ...swapFile(current, file.id, copy),
    // It is the same work, so its words are not offered a second time.
    ...(isMain && current.prefilled && { prefilled: { ...current.prefilled, fileId: id } }),
  })
  return true
}
