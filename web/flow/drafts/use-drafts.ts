import { useSyncExternalStore } from 'react'
import { createDraft, type Draft, parseDraft } from '#domain/draft.ts'
import { readLocal } from '../local-value.ts'
import { type Site, useSite } from '../site.ts'
import type { PickedFile } from '../work/accept-file.ts'
import { createDraftStore, type DraftStore, type Drafts } from './create-draft-store.ts'
import type { Saved } from './database.ts'

export const draftStore = createDraftStore({ name: 'colophon', parse: parseDraft })

/** This network's drafts, newest first, live across tabs. */
export function useSaved<T extends Saved>(store: DraftStore<T>): Drafts<T> {
  const { network } = useSite()
  const { all, ...rest } = useSyncExternalStore(store.subscribe, store.getSnapshot)
  return {
    ...rest,
    all: all
      ?.filter(({ chainId }) => chainId === network.id)
      .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt)),
  }
}

export function useDrafts(): Drafts<Draft> {
  return useSaved(draftStore)
}

/** It is stored with its first change, so a visit leaves no blank draft behind. */
export function startDraft({ network }: Site, id: string = crypto.randomUUID()): Draft {
  return createDraft({ id, chainId: network.id, creator: readLocal('creator') ?? '', now: new Date() })
}

export function attachFile(draft: Draft, { file, blob }: PickedFile): void {
  draftStore.keepBlob(draft.id, 'file', { id: file.id, blob })
  void draftStore.save(draft, { file })
}
