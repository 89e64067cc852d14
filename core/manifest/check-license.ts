import type { FormResult, Problem } from '#core/base/problem.ts'
import { parseFee } from '#core/license/parse-fee.ts'
import { parseRoyalty } from '#core/license/parse-royalty.ts'
import type { License } from '#core/license/terms.ts'
import { type Answers, getQuestions, type Question, resolveLicense } from '#core/license/wizard.ts'
import { feeUnused, notYesOrNo, royaltyNeeded, royaltyUnused } from './row-problems.ts'

const yes = `yes y true t 1 x ✓ ✔ ☑ ✅ allow allowed ja j oui si sì sí sim tak ano da да kyllä igen evet ναι
  wahr vrai verdadero verdadeiro vero waar sant prawda истина`
const no = `no n false f 0 ☐ nein non nee nej nei não nao nie ne nu нет ні ei nem hayır όχι
  falsch faux falso onwaar falskt fałsz ложь`

const yesOrNo = new Map([
  ...yes.split(/\s+/).map((word) => [word, true] as const),
  ...no.split(/\s+/).map((word) => [word, false] as const),
])

/** A row's cells override the batch's answers. No value and no problem means an answer is still missing. */
export function checkLicense(row: Record<Question, string>, batch: Answers): FormResult<License, Question> {
  const problems: Partial<Record<Question, Problem>> = {}
  const [commercial, derivatives] = (['commercial', 'derivatives'] as const).map((question) => {
    const cell = row[question].trim()
    if (!cell) return batch[question]
    const word = cell.normalize().toLowerCase()
    const answer = yesOrNo.get(word.replace(/\ufe0f$|\.0*$/, ''))
    if (answer === undefined) problems[question] = notYesOrNo(cell)
    return answer
  })
  const royalty = row.royalty.trim()
  const fee = row.fee.trim()
  // The wizard keeps the answers to hidden questions. A row must not use them.
  const visibleQuestions = getQuestions(batch)

  if (royalty) {
    const { value, problem } = parseRoyalty(royalty)
    if (problem) problems.royalty = problem
    else if (value > 0 && (commercial === false || derivatives === false)) problems.royalty = royaltyUnused
  } else if (commercial && derivatives && !visibleQuestions.includes('royalty'))
    problems.royalty = royaltyNeeded
  if (fee) {
    const { value, problem } = parseFee(fee)
    if (problem) problems.fee = problem
    else if (value > 0n && commercial === false) problems.fee = feeUnused
  }
  if (Object.keys(problems).length > 0) return { problems }

  const amounts = {
    royalty: royalty || batch.royalty,
    fee: fee || (visibleQuestions.includes('fee') ? batch.fee : ''),
  }
  return { problems, value: resolveLicense({ commercial, derivatives, ...amounts }).value }
}
