import type { FormResult, Problem } from '#core/base/problem.ts'
import { parseFee } from './parse-fee.ts'
import { parseRoyalty } from './parse-royalty.ts'
import type { License } from './terms.ts'

/**
 * The wizard's whole state. An answer to a question that no longer applies is kept, so that changing one's
 * mind twice loses nothing, and it never reaches the license.
 */
export type Answers = { commercial?: boolean; derivatives?: boolean; royalty: string; fee: string }

export type Question = keyof Answers

export const noAnswers: Answers = { royalty: '', fee: '' }

/** The questions that apply, in the order in which they are asked. */
export function getQuestions({ commercial, derivatives }: Answers): Question[] {
  if (!commercial) return ['commercial', 'derivatives']
  return derivatives ? ['commercial', 'derivatives', 'royalty', 'fee'] : ['commercial', 'derivatives', 'fee']
}

const unanswered: Problem = {
  code: 'question-unanswered',
  what: 'This question has no answer yet.',
  why: 'It decides what others may do with your work, so Colophon will not choose for you.',
  how: 'Choose Yes or No.',
}

export function resolveLicense(answers: Answers): FormResult<License, Question> {
  const { commercial, derivatives } = answers
  const questions = getQuestions(answers)
  const share = questions.includes('royalty') ? parseRoyalty(answers.royalty) : { value: 0 }
  const fee = questions.includes('fee') ? parseFee(answers.fee) : { value: 0n }
  const problems = {
    commercial: commercial === undefined ? unanswered : undefined,
    derivatives: derivatives === undefined ? unanswered : undefined,
    royalty: share.problem,
    fee: fee.problem,
  }
  if (problems.commercial || problems.derivatives || share.problem || fee.problem) return { problems }

  if (!commercial) return { problems, value: { kind: derivatives ? 'social-remix' : 'reserved' } }
  if (!derivatives) return { problems, value: { kind: 'commercial-use', fee: fee.value } }
  return { problems, value: { kind: 'commercial-remix', fee: fee.value, share: share.value } }
}
