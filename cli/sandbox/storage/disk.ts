import { randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'

/** Under `storage/` in the data folder. The comments say what names a file, and what it holds. */
const folders = [
  'allocations', // SHA-256 and size: until when a PUT is allowed
  'blobs', // SHA-256: a shard or an index
  'blocks', // SHA-256: a line for each place where an index says the block is
  'invocations', // Task CID: a hard link to its message. FAT and exFAT have no hard links
  'receipts', // The same, for the task's receipt
  'registry', // SHA-256: a blob of the space
  'secrets', // Role: a key
  'tmp', // Writes in progress, removed at start
  'uploads', // Root CID: its shards
] as const

export type Folder = (typeof folders)[number]

/** One file a record, so that a write costs the same in a store of any size and two processes can share it. */
export type Disk = {
  path(folder: Folder, name?: string): string
  /** Provides a temporary path, and removes whatever is left there afterwards. */
  withScratch<T>(use: (path: string) => Promise<T>): Promise<T>
  /** Atomic, even if the process is killed or `data` throws. It is not synced, so a power cut can lose it. */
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

export type Table<Row> = {
  get(key: string): Promise<Row | undefined>
  put(key: string, row: Row): Promise<void>
  delete(key: string): Promise<void>
  /** Rows in the order of their keys, starting after the key `cursor`. */
  page(options?: { cursor?: string; size?: number }): Promise<{ rows: Row[]; cursor?: string }>
}

/** JSON rows in a folder. Keys are digests and CIDs that we formatted, so they are safe as file names. */
export function openTable<Row>(disk: Disk, folder: Folder): Table<Row> {
  async function get(key: string): Promise<Row | undefined> {
    const text = await readFile(disk.path(folder, key), 'utf8').catch(ignore('ENOENT'))
    return text === undefined ? undefined : JSON.parse(text)
  }

  return {
    get,
    put: (key, row) => disk.write(folder, key, JSON.stringify(row)),
    delete: (key) => rm(disk.path(folder, key), { force: true }),
    async page({ cursor = '', size = 100 } = {}) {
      const rest = (await readdir(disk.path(folder))).filter((key) => key > cursor).sort()
      const keys = rest.slice(0, Math.min(size, 1000))
      const rows = (await Promise.all(keys.map(get))).filter((row) => row !== undefined)
      return keys.length < rest.length ? { rows, cursor: keys.at(-1) } : { rows }
    },
  }
}
