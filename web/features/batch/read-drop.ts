import { maxFiles } from '#core/batch/add-files.ts'
import { isSystemFile } from '#core/manifest/paths.ts'

export type DroppedFile = { path: string; file: File }

/** The folder's own name is left off, so that it can be renamed, or its files be dropped without it. */
function relativize(found: DroppedFile[]): DroppedFile[] {
  const roots = new Set(found.map(({ path }) => path.slice(0, path.indexOf('/') + 1)))
  roots.delete('')
  const [root = ''] = roots.size === 1 ? roots : []
  const cut = found.map(({ path, file }) => ({
    file,
    path: path.startsWith(root) ? path.slice(root.length) : path,
  }))
  // Unless a file dropped beside the folder has the same name as one inside it.
  return new Set(cut.map(({ path }) => path)).size === found.length ? cut : found
}

export function readInput(files: FileList | null): DroppedFile[] {
  return relativize([...(files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name })))
}

/** Goes down into folders, and stops once there are more files than a batch can take. */
export async function readTransfer(transfer: DataTransfer): Promise<DroppedFile[]> {
  // A transfer is emptied when its event has been handled.
  const items = [...transfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }))
  const found: DroppedFile[] = []

  async function walk(entry: FileSystemEntry): Promise<void> {
    const path = entry.fullPath.slice(1)
    if (found.length > maxFiles || isSystemFile(path)) return
    if (entry.isFile) {
      const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))
      found.push({ path, file })
      return
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    // A reader gives a hundred at a time.
    for (let some: FileSystemEntry[] | undefined; some?.length !== 0 && found.length <= maxFiles; ) {
      some = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))
      await Promise.all(some.map(walk))
    }
  }

  for (const { entry, file } of items) {
    if (entry?.isDirectory) await walk(entry)
    else if (file) found.push({ path: file.name, file })
  }
  return relativize(found)
}
