import type { CID } from 'multiformats/cid'
import QuickLRU from 'quick-lru'
import { type Archive, openArchive } from './dag/open-archive.ts'
import { type SaveOptions, saveDag } from './dag/save-dag.ts'
import { toCarPath } from './manifest.ts'

/** An export's CARs. `sizes` has the size of each one that is saved. */
export type CarStore = {
  save(root: CID): Promise<unknown>
  open(root: CID): Promise<Archive>
  sizes: number[]
}

export function createCarStore(folder: string, options: Omit<SaveOptions, 'path'>): CarStore {
  // Works share files, and each is fetched once.
  const saving = new Map<string, Promise<unknown>>()
  // The latest few stay open, since a whole collection may point into one folder.
  const opened = new QuickLRU<string, Promise<Archive>>({ maxSize: 8 })
  const sizes: number[] = []
  return {
    sizes,
    save(root) {
      const path = toCarPath(folder, root)
      const saved = saving.get(path) ?? saveDag(root, { ...options, path }).then((size) => sizes.push(size))
      saving.set(path, saved)
      return saved
    },
    open(root) {
      const path = toCarPath(folder, root)
      const archive = opened.get(path) ?? openArchive(path, root)
      opened.set(path, archive)
      return archive
    },
  }
}
