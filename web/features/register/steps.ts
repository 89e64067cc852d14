import { type AiNote, parseAiNote } from '#domain/ai-note.ts'
import { type CoCreator, parseCoCreators } from '#domain/co-creators.ts'
import { type Details, parseDetails } from '#domain/details.ts'
import { type Draft, type DraftFile, listExtras } from '#domain/draft.ts'
import { type Terms, toTerms } from '#domain/license/terms.ts'
import { resolveLicense } from '#domain/license/wizard.ts'
import { emptyParticulars, type Particulars, parseParticulars } from '#domain/particulars.ts'
import type { Site } from '#flow/site.ts'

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
  facts: Particulars & { aiNote?: AiNote }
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
  const particulars = parseParticulars(draft.particulars ?? emptyParticulars).value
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
