import { type DBSchema, openDB } from 'idb'

/** What every stored draft, batch and order has. */
export type StoredRecord = { id: string; chainId: number; updatedAt: string }

/** The database's name, and the parser of its records. */
export type Config<Draft> = { name: string; parse(stored: unknown): Draft | undefined }

/** `id` is the id of the picked file that these bytes belong to. */
export type StoredBlob = { id: string; blob: Blob }

/** A draft's blobs each have a name, such as `file` or `cover`. */
interface Schema extends DBSchema {
  drafts: { key: string; value: StoredRecord }
  blobs: { key: [draftId: string, name: string]; value: StoredBlob }
}

export type Database<Draft> = {
  /** A record that this release cannot read is left as it is, for the release that wrote it. */
  list(): Promise<{ drafts: Draft[]; unreadable: string[] }>
  /** Changes only the given fields, so that typing in one tab cannot erase a hash that another saved. */
  merge(id: string, change: Partial<Draft>, ifAbsent?: Draft): Promise<void>
  remove(id: string): Promise<void>
  getBlob(draftId: string, name: string): Promise<StoredBlob | undefined>
  putBlob(draftId: string, name: string, stored: StoredBlob): Promise<void>
}

export async function openDatabase<Draft extends StoredRecord>(
  config: Config<Draft>,
): Promise<Database<Draft>> {
  const db = await openDB<Schema>(config.name, 1, {
    upgrade(db): void {
      db.createObjectStore('drafts', { keyPath: 'id' })
      db.createObjectStore('blobs')
    },
    // Lets a later release, in another tab, migrate.
    blocking: () => db.close(),
  })
  return {
    async list() {
      const stored = await db.getAll('drafts')
      const parsed = stored.map(config.parse)
      return {
        drafts: parsed.filter((draft) => draft !== undefined),
        unreadable: stored.filter((_, index) => !parsed[index]).map(({ id }) => id),
      }
    },
    async merge(id, change, ifAbsent) {
      // An attempt must be on the disk before the wallet is asked; a keystroke need not wait for it.
      const { store, done } = db.transaction('drafts', 'readwrite', {
        durability: 'attempt' in change ? 'strict' : 'relaxed',
      })
      const write = (draft: StoredRecord | undefined = ifAbsent): unknown =>
        draft && store.put({ ...draft, ...change })
      await Promise.all([store.get(id).then(write), done])
    },
    async remove(id) {
      await db.delete('blobs', IDBKeyRange.bound([id], [id, []]))
      await db.delete('drafts', id)
    },
    getBlob: (draftId, name) => db.get('blobs', [draftId, name]),
    async putBlob(draftId, name, stored) {
      await db.put('blobs', stored, [draftId, name])
    },
  }
}
