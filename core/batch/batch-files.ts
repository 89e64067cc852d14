import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError, toProblem } from '#core/base/problem.ts'
import { inspectFile } from '#core/file-metadata/inspect-file.ts'
import type { Pack, PackedFile } from '#core/storage/pack/pack.ts'
import type { Uploader } from '#core/storage/uploader.ts'
import type { BatchFile } from './batch.ts'
import { getFileName } from './entries.ts'

/** Where a batch's bytes are. */
export type BatchFiles = {
  /** Rejects if this device no longer has the file. */
  read(file: BatchFile): Promise<Blob>
  getThumbnail(file: BatchFile): Promise<Blob | null>
}

type Context = { files: Pick<BatchFiles, 'read'>; uploader: Uploader }

/** By the file's id, which changes with its contents. A pack holds none of the file's bytes. */
const packs = new Map<string, Pack>()

export async function packBatchFile(
  { files, uploader }: Context,
  file: BatchFile,
  signal?: AbortSignal,
): Promise<PackedFile> {
  const blob = await files.read(file)
  const pack = packs.get(file.id) ?? (await uploader.packFile(blob, { signal }))
  if (file.facts && file.facts.sha256 !== pack.sha256) throw new ProblemError(fileProblems.different)
  packs.set(file.id, pack)
  return { blob, pack }
}

/** The file with its hash and embedded metadata, or with the reason why it cannot be read. Nothing leaves the device. */
export async function inspectBatchFile(
  context: Context,
  file: BatchFile,
  signal?: AbortSignal,
): Promise<BatchFile> {
  try {
    const { blob, pack } = await packBatchFile(context, file, signal)
    const metadata = await inspectFile(new File([blob], getFileName(file.path), { type: blob.type }))
    return { ...file, facts: { ...metadata, sha256: pack.sha256 } }
  } catch (error) {
    return { ...file, problem: toProblem(error) }
  }
}
