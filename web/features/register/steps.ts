import { type Details, parseDetails } from '#domain/details.ts'
import { type Terms, toTerms } from '#domain/license/terms.ts'
import { resolveLicense } from '#domain/license/wizard.ts'
import type { Site } from '#flow/site.ts'
import type { Draft, PickedFile } from '#flow/work/draft.tsx'

export const steps = ['file', 'describe', 'license', 'review'] as const

export type Step = (typeof steps)[number]

/** A draft with nothing missing. The review and the transaction are both made from this one object. */
export type Submission = Pick<Draft, 'createdAt' | 'cover'> & {
  file: PickedFile
  details: Details
  terms: Terms
}

export type Progress = { reached: Exclude<Step, 'review'> } | { reached: 'review'; submission: Submission }

/** The furthest step that a draft has earned. */
export function getProgress(draft: Draft, { limits, network }: Site): Progress {
  const { createdAt, cover, file } = draft
  if (!file) return { reached: 'file' }
  const details = parseDetails(draft.details, limits).value
  if (!details) return { reached: 'describe' }
  const license = resolveLicense(draft.answers).value
  if (!license) return { reached: 'license' }
  return {
    reached: 'review',
    submission: { createdAt, cover, file, details, terms: toTerms(license, network.contracts) },
  }
}
