import { type AiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import type { License } from '#core/license/terms.ts'
import { resolveLicense } from '#core/license/wizard.ts'
import type { Site } from '#core/site/site.ts'
import { type CoCreator, parseCoCreators } from './co-creators.ts'
import { type Details, parseDetails } from './details.ts'
import { type Draft, type DraftFile, listExtras } from './draft.ts'
import { emptyLinkAndTraits, type LinkAndTraits, parseLinkAndTraits } from './link-and-traits.ts'

/** All that a creator says about a work, validated. It passes through a registration as one object. */
export type WorkFields = Details &
  LinkAndTraits & {
    aiNote?: AiNote
    /** Absent for a work with one creator. */
    coCreators?: CoCreator[]
  }

/** Undefined while any field is invalid. */
function parseFields(draft: Draft, { limits, network }: Site): WorkFields | undefined {
  const details = parseDetails(draft.details, limits).value
  const linkAndTraits = parseLinkAndTraits(draft.particulars ?? emptyLinkAndTraits).value
  const aiNote = draft.aiNote && parseAiNote(draft.aiNote).value
  const coCreators = parseCoCreators(draft.coCreators ?? [], Object.values(network.contracts)).value
  if (!details || !linkAndTraits || !coCreators || (draft.aiNote && !aiNote)) return undefined
  return { ...details, ...linkAndTraits, aiNote, coCreators: coCreators.length > 0 ? coCreators : undefined }
}

export const steps = ['file', 'describe', 'license', 'review'] as const

export type Step = (typeof steps)[number]

/** A draft with nothing missing. The review and the transaction are both made from this one object. */
export type Submission = {
  file: DraftFile
  extras: DraftFile[]
  fields: WorkFields
  /** Absent for a remix, whose terms are its parents' and must be read from the chain. */
  license?: License
}

export type Progress = { reached: Exclude<Step, 'review'> } | { reached: 'review'; submission: Submission }

/** The furthest step that a draft has reached. */
export function getProgress(draft: Draft, site: Site): Progress {
  const { file } = draft
  if (!file) return { reached: 'file' }
  const fields = parseFields(draft, site)
  if (!fields) return { reached: 'describe' }
  const submission = { file, extras: listExtras(draft), fields }
  if (draft.parents.length > 0) return { reached: 'review', submission }
  const license = resolveLicense(draft.answers).value
  return license ? { reached: 'review', submission: { ...submission, license } } : { reached: 'license' }
}
