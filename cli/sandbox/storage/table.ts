import { readdir, readFile, rm } from 'node:fs/promises'
import { type Disk, type Folder, ignore } from './disk.ts'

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
