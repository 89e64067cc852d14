import { type AiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import { type Terms, toTerms } from '#core/license/terms.ts'
import { resolveLicense } from '#core/license/wizard.ts'
import type { Site } from '#core/site/site.ts'
import { type CoCreator, parseCoCreators } from '#core/work/co-creators.ts'
import { type Details, parseDetails } from '#core/work/details.ts'
import { type Draft, type DraftFile, listExtras } from '#core/work/draft.ts'
import { emptyLinkAndTraits, type LinkAndTraits, parseLinkAndTraits } from '#core/work/link-and-traits.ts'

export const steps = ['file', 'describe', 'license', 'review'] as const

export type Step = (typeof steps)[number]

/** A draft with nothing missing. The review and the transaction are both made from this one object. */
export type Submission = {
  file: DraftFile
  extras: DraftFile[]
  details: Details
  /** Absent for a work by one hand. */
  coCreators?: CoCreator[]
  /** The link, the traits and the AI note, each only if the creator gave or kept it. */
  facts: LinkAndTraits & { aiNote?: AiNote }
  /** Absent for a remix, whose terms are its parents' and must be read from the chain. */
  terms?: Terms
}

export type Progress = { reached: Exclude<Step, 'review'> } | { reached: 'review'; submission: Submission }

/** The furthest step that a draft has earned. */
export function getProgress(draft: Draft, { limits, network }: Site): Progress {
  const { file } = draft
  const extras = listExtras(draft)
  if (!file) return { reached: 'file' }
  const details = parseDetails(draft.details, limits).value
  const particulars = parseLinkAndTraits(draft.particulars ?? emptyLinkAndTraits).value
  const aiNote = draft.aiNote && parseAiNote(draft.aiNote).value
  const others = parseCoCreators(draft.coCreators ?? [], Object.values(network.contracts)).value
  if (!details || !particulars || !others || (draft.aiNote && !aiNote)) return { reached: 'describe' }
  const coCreators = others.length > 0 ? others : undefined
  const work = { file, extras, details, coCreators, facts: { ...particulars, aiNote } }
  if (draft.parents.length > 0) return { reached: 'review', submission: work }
  const license = resolveLicense(draft.answers).value
  if (!license) return { reached: 'license' }
  return { reached: 'review', submission: { ...work, terms: toTerms(license, network.contracts) } }
}
