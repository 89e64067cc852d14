import type { Draft } from '#domain/draft.ts'
import { type Database, type Kept, openDatabase, type Role } from './database.ts'

/** A file up to this size is kept with its draft. A larger one is asked for again. */
export const keptFileBytes = 25 * 2 ** 20

export type Drafts = {
  /** Undefined until the first reading. */
  all?: Draft[]
  /** False while the browser refuses to store them. They then live as long as the tab. */
  areSaved: boolean
}

export type DraftStore = {
  subscribe(listener: () => void): () => void
  getSnapshot(): Drafts
  get(id: string): Draft | undefined
  /** Shows at once in this tab, and resolves once the browser has stored it or refused to. */
  save(draft: Draft, change: Partial<Draft>): Promise<void>
  remove(id: string): Promise<void>
  /** Catches up with other tabs. They say when they have written, but the message can be late. */
  refresh(): Promise<void>
  keepBlob(draftId: string, role: Role, kept: Kept): void
  findBlob(draftId: string, role: Role, id: string): Promise<Blob | undefined>
}

const openingMs = 3000

export function createDraftStore(): DraftStore {
  const database = Promise.race([
    openDatabase().catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, openingMs)),
  ])
  const channel = new BroadcastChannel('colophon.drafts')
  const listeners = new Set<() => void>()
  const blobs = new Map<string, Kept>()
  /** Changes that the database does not have yet, which a refresh must not undo. */
  const unsaved = new Map<string, Partial<Draft>>()
  let snapshot: Drafts = { areSaved: true }
  let queue: Promise<unknown> = Promise.resolve()

  function publish(change: Partial<Drafts>): void {
    snapshot = { ...snapshot, ...change }
    for (const listener of listeners) listener()
  }

  /** One job at a time, in order. Gives undefined if the browser refuses. */
  function enqueue<T>(job: (database: Database) => Promise<T>): Promise<T | undefined> {
    const done = queue
      .then(() => database)
      .then((opened) => opened && job(opened))
      .catch(() => undefined)
    queue = done
    return done
  }

  const get = (id: string): Draft | undefined => snapshot.all?.find((draft) => draft.id === id)
  const others = (id: string): Draft[] => snapshot.all?.filter((draft) => draft.id !== id) ?? []

  async function refresh(): Promise<void> {
    const stored = (await enqueue((opened) => opened.list())) ?? snapshot.all ?? []
    const onlyHere =
      snapshot.all?.filter(({ id }) => unsaved.has(id) && !stored.some((draft) => draft.id === id)) ?? []
    publish({ all: [...stored.map((draft) => ({ ...draft, ...unsaved.get(draft.id) })), ...onlyHere] })
  }

  async function save(base: Draft, fields: Partial<Draft>): Promise<void> {
    const { id } = base
    const change = { ...unsaved.get(id), ...fields, updatedAt: new Date().toISOString() }
    const draft = { ...(get(id) ?? base), ...change }
    unsaved.set(id, change)
    publish({ all: [...others(id), draft] })

    const areSaved = (await enqueue((opened) => opened.merge(draft, change).then(() => true))) ?? false
    if (areSaved && unsaved.get(id) === change) unsaved.delete(id)
    if (areSaved) channel.postMessage(null)
    if (areSaved !== snapshot.areSaved) publish({ areSaved })
  }

  async function remove(id: string): Promise<void> {
    await enqueue((opened) => opened.remove(id))
    unsaved.delete(id)
    for (const key of blobs.keys()) if (key.startsWith(id)) blobs.delete(key)
    publish({ all: others(id) })
    channel.postMessage(null)
  }

  channel.onmessage = refresh
  void refresh()

  return {
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    getSnapshot: () => snapshot,
    get,
    save,
    remove,
    refresh,
    keepBlob(draftId, role, kept) {
      blobs.set(`${draftId}/${role}`, kept)
      if (kept.blob.size <= keptFileBytes) void enqueue((opened) => opened.putBlob(draftId, role, kept))
    },
    async findBlob(draftId, role, id) {
      const here = blobs.get(`${draftId}/${role}`)
      const kept = here?.id === id ? here : await enqueue((opened) => opened.getBlob(draftId, role))
      return kept?.id === id ? kept.blob : undefined
    },
  }
}
