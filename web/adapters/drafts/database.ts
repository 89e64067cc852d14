import { type DBSchema, openDB } from 'idb'

/** Any job that outlives the tab: a work, a batch. */
export type Saved = { id: string; chainId: number; updatedAt: string }

/** One kind of job, and the database that holds it. */
export type Kind<Draft> = { name: string; parse(stored: unknown): Draft | undefined }

/** What the bytes are to their draft, such as its `file` or its `cover`. */
export type Role = string

/** `id` is that of the pick which these bytes belong to. */
export type Kept = { id: string; blob: Blob }

interface Schema extends DBSchema {
  drafts: { key: string; value: Saved }
  blobs: { key: [draftId: string, role: Role]; value: Kept }
}

export type Database<Draft> = {
  /** A record that this release cannot read is left as it is, for the release that wrote it. */
  list(): Promise<{ drafts: Draft[]; unreadable: string[] }>
  /** Changes only the given fields, so that typing in one tab cannot erase a hash that another has learned. */
  merge(id: string, change: Partial<Draft>, ifAbsent?: Draft): Promise<void>
  remove(id: string): Promise<void>
  getBlob(draftId: string, role: Role): Promise<Kept | undefined>
  putBlob(draftId: string, role: Role, kept: Kept): Promise<void>
}

export async function openDatabase<Draft extends Saved>(kind: Kind<Draft>): Promise<Database<Draft>> {
  const db = await openDB<Schema>(kind.name, 1, {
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
      const parsed = stored.map(kind.parse)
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
      const write = (draft: Saved | undefined = ifAbsent): unknown =>
        draft && store.put({ ...draft, ...change })
      await Promise.all([store.get(id).then(write), done])
    },
    async remove(id) {
      await db.delete('blobs', IDBKeyRange.bound([id], [id, []]))
      await db.delete('drafts', id)
    },
    getBlob: (draftId, role) => db.get('blobs', [draftId, role]),
    async putBlob(draftId, role, kept) {
      await db.put('blobs', kept, [draftId, role])
    },
  }
}
