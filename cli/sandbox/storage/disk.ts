import { randomUUID } from 'node:crypto'
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'

const folders = [
  'allocations',
  'blobs',
  'blocks',
  'invocations',
  'receipts',
  'registry',
  'secrets',
  'tmp',
  'uploads',
] as const

export type Folder = (typeof folders)[number]

/** One file a record, so that a write costs the same in a store of any size and two processes can share it. */
export type Disk = {
  path(folder: Folder, name?: string): string
  /** Provides a temporary path, and removes whatever is left there afterwards. */
  withScratch<T>(use: (path: string) => Promise<T>): Promise<T>
  /** A reader sees all of `data` or none of it, even if the process is killed or `data` throws. */
  write(folder: Folder, name: string, data: string | AsyncIterable<Uint8Array>): Promise<void>
  /** Removes what a killed process left half written. */
  sweep(): Promise<void>
}

export async function openDisk(dataDir: string): Promise<Disk> {
  const path: Disk['path'] = (folder, name = '') => join(dataDir, 'storage', folder, name)
  await Promise.all(folders.map((folder) => mkdir(path(folder), { recursive: true })))

  const withScratch: Disk['withScratch'] = async (use) => {
    const scratch = path('tmp', randomUUID())
    try {
      return await use(scratch)
    } finally {
      await rm(scratch, { force: true })
    }
  }

  return {
    path,
    withScratch,
    write: (folder, name, data) =>
      withScratch(async (scratch) => {
        await writeFile(scratch, data, { mode: 0o600 })
        await rename(scratch, path(folder, name))
      }),
    async sweep() {
      for (const name of await readdir(path('tmp'))) await rm(path('tmp', name), { force: true })
    },
  }
}

/** A `catch` handler that turns one kind of file system error into `undefined`. */
export function ignore(code: 'ENOENT' | 'EEXIST'): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (error.code !== code) throw error
  }
}
