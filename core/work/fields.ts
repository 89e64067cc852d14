import { type AiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import type { Site } from '#core/site/site.ts'
import { type CoCreator, parseCoCreators } from './co-creators.ts'
import { type Details, parseDetails } from './details.ts'
import type { Draft } from './draft.ts'
import { emptyLinkAndTraits, type LinkAndTraits, parseLinkAndTraits } from './link-and-traits.ts'

/** All that a creator says about a work, validated. It passes through a registration as one object. */
export type WorkFields = Details &
  LinkAndTraits & {
    aiNote?: AiNote
    /** Absent for a work with one creator. */
    coCreators?: CoCreator[]
  }

/** Undefined while any field is invalid. */
export function parseFields(draft: Draft, { limits, network }: Site): WorkFields | undefined {
  const details = parseDetails(draft.details, limits).value
  const linkAndTraits = parseLinkAndTraits(draft.particulars ?? emptyLinkAndTraits).value
  const aiNote = draft.aiNote && parseAiNote(draft.aiNote).value
  const coCreators = parseCoCreators(draft.coCreators ?? [], Object.values(network.contracts)).value
  if (!details || !linkAndTraits || !coCreators || (draft.aiNote && !aiNote)) return undefined
  return { ...details, ...linkAndTraits, aiNote, coCreators: coCreators.length > 0 ? coCreators : undefined }
}
