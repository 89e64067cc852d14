import { createContext, type ReactNode, use, useMemo, useState } from 'react'
import { type DetailsInput, emptyDetails } from '#domain/details.ts'
import { type Answers, noAnswers } from '#domain/license/wizard.ts'
import { readLocal } from '../local-value.ts'

/** `id` tells two picks apart, even of files with the same name. */
export type Picked = { id: string; blob: Blob }

export type PickedFile = Picked & { name: string; mediaType: string }

/** Everything that a creator has entered, as entered. */
export type Draft = {
  createdAt: string
  file?: PickedFile
  cover?: Picked
  details: DetailsInput
  answers: Answers
}

export type DraftStore = { draft: Draft; update(change: Partial<Draft>): void; discard(): void }

function createDraft(): Draft {
  return {
    createdAt: new Date().toISOString(),
    details: { ...emptyDetails, creator: readLocal('creator') ?? '' },
    answers: noAnswers,
  }
}

const DraftContext = createContext<DraftStore | undefined>(undefined)

/** Sits above the routes, so that leaving the stepper loses nothing. */
export function DraftProvider({ children }: { children: ReactNode }): ReactNode {
  const [draft, setDraft] = useState(createDraft)
  const store = useMemo<DraftStore>(
    () => ({
      draft,
      update: (change) => setDraft((current) => ({ ...current, ...change })),
      discard: () => setDraft(createDraft()),
    }),
    [draft],
  )
  return <DraftContext value={store}>{children}</DraftContext>
}

export function useDraft(): DraftStore {
  const store = use(DraftContext)
  if (!store) throw new Error('useDraft needs a DraftProvider above it.')
  return store
}
