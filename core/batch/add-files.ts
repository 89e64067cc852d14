import type { Result } from '#core/base/problem.ts'
import { batchLimits } from '#core/manifest/manifest.ts'
import { isSystemFile, mayBeManifest } from '#core/manifest/paths.ts'
import type { Batch, BatchFile } from './batch.ts'
import { getFileName } from './entries.ts'
import { nothingDropped, tooManyWorks } from './problems.ts'

export type DroppedFile = Pick<BatchFile, 'path' | 'size' | 'modifiedAt'>

/** A work may bring a cover and extra files. */
export const maxFiles = 12 * batchLimits.works

/** How much of a batch the browser is asked to keep, so that a reload needs no second drop. */
const keptBytes = { each: 25 * 2 ** 20, all: 256 * 2 ** 20 }

/** The manifest in use if it came again, else the only likely file, else the only one named like a manifest. */
function chooseManifest({ manifest }: Batch, dropped: DroppedFile[]): string | undefined {
  const candidates = dropped.map(({ path }) => path).filter(mayBeManifest)
  if (manifest && candidates.includes(manifest.path)) return manifest.path
  const named = candidates.filter((path) => /manifest|metadata|catalog/i.test(getFileName(path)))
  const sheets = candidates.filter((path) => !/\.(json|txt)$/i.test(path))
  return [candidates, named, sheets].find(({ length }) => length === 1)?.[0]
}

/** A file that comes again unchanged keeps what is known of it. One that has changed is read again. */
export function addFiles(
  batch: Batch,
  offered: DroppedFile[],
  createId: () => string,
): Result<Pick<Batch, 'files' | 'manifest'>> {
  const dropped = offered.filter(({ path }) => !isSystemFile(path))
  if (dropped.length === 0) return { problem: nothingDropped }
  const chosen = chooseManifest(batch, dropped)
  const old = batch.manifest
  const manifest = chosen ? { path: chosen, choices: {}, roles: old?.roles ?? [] } : old

  const files = new Map(batch.files.map((file) => [file.path, file]))
  // The old manifest would otherwise be listed as a work.
  if (old && chosen && chosen !== old.path) files.delete(old.path)
  let kept = batch.files.reduce((sum, { size, isKept }) => sum + (isKept ? size : 0), 0)
  for (const file of dropped) {
    const known = files.get(file.path)
    if (known?.size === file.size && known.modifiedAt === file.modifiedAt && !known.problem) {
      if (old && manifest && file.path === old.path) manifest.choices = old.choices
      continue
    }
    const isKept =
      file.size <= keptBytes.each && (kept + file.size <= keptBytes.all || mayBeManifest(file.path))
    if (isKept) kept += file.size
    files.set(file.path, {
      path: file.path,
      size: file.size,
      modifiedAt: file.modifiedAt,
      id: createId(),
      isKept,
    })
  }

  if (files.size > (manifest ? maxFiles : batchLimits.works))
    return { problem: tooManyWorks(files.size, 'file') }
  const byPath = new Intl.Collator('en', { numeric: true }).compare
  return { value: { files: [...files.values()].sort((a, b) => byPath(a.path, b.path)), manifest } }
}
