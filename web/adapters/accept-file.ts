import { checkFileSize } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'
import { throwUnreadable } from '#core/file-metadata/formats/byte-reader.ts'
import type { DraftFile } from '#core/work/draft.ts'
import { maxStoredFileBytes } from './drafts/create-draft-store.ts'

export type PickedFile = { file: DraftFile; blob: Blob }

export async function acceptFile(file: File, limitBytes: number): Promise<PickedFile> {
  const problem = checkFileSize(file.size, limitBytes)
  if (problem) throw new ProblemError(problem)
  const { name, size } = file
  const { inspectFile } = await import('#core/file-metadata/inspect-file.ts')
  const { mediaType, ...found } = await inspectFile(file)
  // A copy, so that it no longer matters if the file on disk changes.
  const blob = size <= maxStoredFileBytes ? new Blob([await file.arrayBuffer().catch(throwUnreadable)]) : file
  return { file: { id: crypto.randomUUID(), name, mediaType, size, found }, blob }
}
