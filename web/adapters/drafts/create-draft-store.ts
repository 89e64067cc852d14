import type { Store } from '#core/base/store.ts'
import { type Config, type Database, openDatabase, type StoredBlob, type StoredRecord } from './database.ts'

/** A file up to this size is stored with its draft. A larger one must be chosen again after a reload. */
export const maxStoredFileBytes = 25 * 2 ** 20

export type Snapshot<Draft> = {
  /** Undefined until the database has been read. */
  all?: Draft[]
  /** False while the browser refuses to store them. They then live as long as the tab. */
  areSaved: boolean
  /** Ids that can no longer be written to: discarded drafts, and those of a later release. */
  closed: string[]
}

export type DraftStore<Draft> = {
  subscribe(listener: () => void): () => void
  getSnapshot(): Snapshot<Draft>
  get(id: string): Draft | undefined
  /** Shows at once in this tab, and resolves once the browser has stored it or refused to. */
  save(draft: Draft, change: Partial<Draft>): Promise<void>
  /** One draft, as the core's store. It reads as `draft` until it has been saved. */
  open(draft: Draft): Store<Draft>
  remove(id: string): Promise<void>
  /** Reads the database again. Other tabs announce their writes, but the message can be late. */
  refresh(): Promise<void>
  /** Holds the blob in memory, and also stores it if it is small. */
  saveBlob(draftId: string, name: string, entry: StoredBlob): Promise<void>
  findBlob(draftId: string, name: string, id: string): Promise<Blob | undefined>
}

const openTimeoutMs = 3000

export function createDraftStore<Draft extends StoredRecord>(config: Config<Draft>): DraftStore<Draft> {
  let database: Database<Draft> | undefined
  const opening = openDatabase(config).then(
    (opened) => {
      database = opened
    },
    () => {},
  )
  const channel = new BroadcastChannel(`${config.name}.drafts`)
  const listeners = new Set<() => void>()
  const blobs = new Map<string, StoredBlob>()
  /** Changes that the database does not have yet, which a refresh must not undo. */
  const unsaved = new Map<string, Partial<Draft>>()
  const everStored = new Set<string>()
  let snapshot: Snapshot<Draft> = { areSaved: true, closed: [] }
  // A database that is slow to open does not block the page. It is used once it opens.
  let queue: Promise<unknown> = Promise.race([
    opening,
    new Promise((resolve) => setTimeout(resolve, openTimeoutMs)),
  ])
  let hasLostBlob = false

  function publish(change: Partial<Snapshot<Draft>>): void {
    snapshot = { ...snapshot, ...change }
    for (const listener of listeners) listener()
  }

  /** One job at a time, in order. Gives undefined if the browser refuses. */
  function enqueue<T>(job: (database: Database<Draft>) => Promise<T>): Promise<T | undefined> {
    const done = queue.then(() => database && job(database)).catch(() => undefined)
    queue = done
    return done
  }

  const get = (id: string): Draft | undefined => snapshot.all?.find((draft) => draft.id === id)
  const others = (id: string): Draft[] => snapshot.all?.filter((draft) => draft.id !== id) ?? []

  async function refresh(): Promise<void> {
    const listed = await enqueue((opened) => opened.list())
    if (!listed) return publish({ all: snapshot.all ?? [] })
    const stored = new Set(listed.drafts.map(({ id }) => id))
    for (const id of stored) everStored.add(id)
    const onlyInMemory = snapshot.all?.filter(({ id }) => !everStored.has(id)) ?? []
    publish({
      all: [...listed.drafts.map((draft) => ({ ...draft, ...unsaved.get(draft.id) })), ...onlyInMemory],
      closed: [...listed.unreadable, ...[...everStored].filter((id) => !stored.has(id))],
    })
  }

  async function save(base: Draft, fields: Partial<Draft>): Promise<void> {
    const { id } = base
    if (snapshot.closed.includes(id)) return
    const change = { ...unsaved.get(id), ...fields, updatedAt: new Date().toISOString() }
    const draft = { ...(get(id) ?? base), ...change }
    unsaved.set(id, change)
    publish({ all: [...others(id), draft] })

    const isSaved = await enqueue(async (opened) => {
      // A run that is still under way must not bring back a draft that another tab has just discarded.
      await opened.merge(id, change, everStored.has(id) ? undefined : draft)
      return everStored.add(id)
    })
    if (isSaved && unsaved.get(id) === change) unsaved.delete(id)
    if (isSaved) channel.postMessage(null)
    const areSaved = isSaved !== undefined && !hasLostBlob
    if (areSaved !== snapshot.areSaved) publish({ areSaved })
  }

  async function remove(id: string): Promise<void> {
    await enqueue((opened) => opened.remove(id))
    unsaved.delete(id)
    for (const key of blobs.keys()) if (key.startsWith(id)) blobs.delete(key)
    publish({ all: others(id), closed: [...snapshot.closed, id] })
    channel.postMessage(null)
  }

  async function saveBlob(draftId: string, name: string, entry: StoredBlob): Promise<void> {
    blobs.set(`${draftId}/${name}`, entry)
    if (entry.blob.size > maxStoredFileBytes) return
    if (await enqueue((opened) => opened.putBlob(draftId, name, entry).then(() => true))) return
    hasLostBlob = true
    publish({ areSaved: false })
  }

  channel.onmessage = refresh
  void refresh()
  void opening.then(refresh)

  return {
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    getSnapshot: () => snapshot,
    get,
    save,
    open: (draft) => ({ read: () => get(draft.id) ?? draft, save: (change) => save(draft, change) }),
    remove,
    refresh,
    saveBlob,
    async findBlob(draftId, name, id) {
      const cached = blobs.get(`${draftId}/${name}`)
      const entry = cached?.id === id ? cached : await enqueue((opened) => opened.getBlob(draftId, name))
      return entry?.id === id ? entry.blob : undefined
    },
  }
}
