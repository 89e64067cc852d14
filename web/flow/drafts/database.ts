import { type DBSchema, openDB } from 'idb'
import { type Draft, parseDraft } from '#domain/draft.ts'

export type Role = 'file' | 'cover' | 'thumbnail'

/** `id` is that of the pick which these bytes belong to. */
export type Kept = { id: string; blob: Blob }

interface Schema extends DBSchema {
  drafts: { key: string; value: Draft }
  blobs: { key: [draftId: string, role: Role]; value: Kept }
}

export type Database = {
  /** A record that this release cannot read is left as it is, for the release that wrote it. */
  list(): Promise<{ drafts: Draft[]; unreadable: string[] }>
  /** Changes only the given fields, so that typing in one tab cannot erase a hash that another has learned. */
  merge(id: string, change: Partial<Draft>, ifAbsent?: Draft): Promise<void>
  remove(id: string): Promise<void>
  getBlob(draftId: string, role: Role): Promise<Kept | undefined>
  putBlob(draftId: string, role: Role, kept: Kept): Promise<void>
}

export async function openDatabase(): Promise<Database> {
  const db = await openDB<Schema>('colophon', 1, {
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
      return {
        drafts: stored.flatMap((record) => parseDraft(record) ?? []),
        unreadable: stored.filter((record) => !parseDraft(record)).map(({ id }) => id),
      }
    },
    async merge(id, change, ifAbsent) {
      // An attempt must be on the disk before the wallet is asked; a keystroke need not wait for it.
      const { store, done } = db.transaction('drafts', 'readwrite', {
        durability: 'attempt' in change ? 'strict' : 'relaxed',
      })
      const write = (draft = ifAbsent): unknown => draft && store.put({ ...draft, ...change })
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
