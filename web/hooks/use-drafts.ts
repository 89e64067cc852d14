import { useSyncExternalStore } from 'react'
import type { Site } from '#core/site/site.ts'
import { createDraft, type Draft, parseDraft } from '#core/work/draft.ts'
import type { PickedFile } from '#web/adapters/accept-file.ts'
import { createDraftStore, type DraftStore, type Snapshot } from '#web/adapters/drafts/create-draft-store.ts'
import type { StoredRecord } from '#web/adapters/drafts/database.ts'
import { readLocal } from '#web/adapters/local-storage.ts'
import { useSite } from './use-site.ts'

export const draftStore = createDraftStore({ name: 'colophon', parse: parseDraft })

/** This network's drafts, newest first, live across tabs. */
export function useStored<T extends StoredRecord>(store: DraftStore<T>): Snapshot<T> {
  const { network } = useSite()
  const { all, ...rest } = useSyncExternalStore(store.subscribe, store.getSnapshot)
  return {
    ...rest,
    all: all
      ?.filter(({ chainId }) => chainId === network.id)
      .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt)),
  }
}

export function useDrafts(): Snapshot<Draft> {
  return useStored(draftStore)
}

/** It is stored with its first change, so a visit leaves no blank draft behind. */
export function startDraft({ network }: Site, id: string = crypto.randomUUID()): Draft {
  return createDraft({ id, chainId: network.id, creator: readLocal('creator') ?? '', now: new Date() })
}

export function attachFile(draft: Draft, { file, blob }: PickedFile): void {
  draftStore.saveBlob(draft.id, 'file', { id: file.id, blob })
  void draftStore.save(draft, { file })
}
