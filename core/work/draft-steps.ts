import type { License } from '#core/license/terms.ts'
import { resolveLicense } from '#core/license/wizard.ts'
import type { Site } from '#core/site/site.ts'
import { type Draft, type DraftFile, listExtras } from './draft.ts'
import { parseFields, type WorkFields } from './fields.ts'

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
