import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { DetailsInput } from './details.ts'
import type { Draft, DraftFile } from './draft.ts'

const fields = ['title', 'description', 'creator', 'tags'] as const

const isSameNote = (a?: AiNote, b?: AiNote): boolean =>
  a?.model === b?.model && a?.prompt === b?.prompt && a?.seed === b?.seed

/** The fields that still hold the text that came from the file. */
export function listPrefilled({ details, prefilled }: Draft): (keyof DetailsInput)[] {
  return fields.filter((field) => details[field] === prefilled?.details[field])
}

/** Fills in the details embedded in a newly picked file. What the creator typed stays; text from an earlier file is cleared. */
export function prefill(
  draft: Draft,
  { id, found: all }: DraftFile,
): Pick<Draft, 'details' | 'aiNote' | 'prefilled'> {
  // A caption or a prompt can give away a work that is not to be published.
  const found: typeof all = draft.isUnpublished
    ? all && { hasLocation: false, embedded: { title: all.embedded.title, creator: all.embedded.creator } }
    : all
  const stale = listPrefilled(draft)
  const details = { ...draft.details }
  const taken: Partial<DetailsInput> = {}
  for (const field of fields) {
    if (details[field].trim() && !stale.includes(field)) continue
    const words = found?.embedded[field]
    details[field] = words ?? ''
    if (words) taken[field] = words
  }
  const earlier = draft.prefilled?.aiNote
  // A note that was edited, written or dropped is the creator's decision.
  const isUntouched = isSameNote(draft.aiNote, earlier)
  return {
    details,
    aiNote: isUntouched ? found?.aiNote : draft.aiNote,
    prefilled: { fileId: id, details: taken, aiNote: isUntouched ? found?.aiNote : earlier },
  }
}
