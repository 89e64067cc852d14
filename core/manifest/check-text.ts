import type { Problem } from '#core/base/problem.ts'
import { countCharacters, tidyLine, tidyParagraphs } from '#core/base/text.ts'
import type { Limits } from '#core/site/api.ts'
import { type DetailsInput, parseDetails } from '#core/work/details.ts'
import type { Trait } from '#core/work/link-and-traits.ts'
import { type PlannedWork, type Role, rowLimits } from './manifest.ts'
import { formulaFailed, linkInvalid, tooManyTraits, traitTooLong } from './row-problems.ts'

export type Words = DetailsInput &
  Pick<Limits, 'titleLength' | 'descriptionLength'> & { externalUrl: string; traits: Trait[] }

export type CellFault = { role: Role; problem: Problem; suggestions?: string[] }

export type CheckedWords = {
  value?: Pick<PlannedWork, 'details' | 'externalUrl' | 'traits'>
  faults: CellFault[]
}

const spreadsheetError = /^#(N\/A|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|VALEUR)!|NAME\?)$/

function isLink(text: string): boolean {
  const isPlain = text.length <= rowLimits.urlLength && /^https?:\/\/[^\s\p{C}/\\][^\s\p{C}\\]*$/iu.test(text)
  if (!isPlain || !URL.canParse(text)) return false
  const { username, password } = new URL(text)
  return !username && !password
}

function checkTrait({ name, value }: Trait): Problem | undefined {
  const { traitName, traitValue } = rowLimits
  if (countCharacters(name) > traitName) return traitTooLong(name, 'name', traitName)
  if (countCharacters(value) > traitValue) return traitTooLong(name, 'value', traitValue)
  return spreadsheetError.test(value) ? formulaFailed(value) : undefined
}

/** All that a row publishes as text. */
export function checkWords(words: Words): CheckedWords {
  const faults: CellFault[] = []
  const { value: details, problems } = parseDetails(words, words)
  for (const role of ['title', 'description', 'creator', 'tags'] as const) {
    const problem = spreadsheetError.test(words[role]) ? formulaFailed(words[role]) : problems[role]
    if (problem) faults.push({ role, problem })
  }

  const externalUrl = words.externalUrl.trim()
  if (externalUrl && !isLink(externalUrl)) {
    const whole = /^[\w-]+\.[\w.-]+(\/|$)/.test(externalUrl) ? [`https://${externalUrl}`] : []
    faults.push({ role: 'externalUrl', problem: linkInvalid(externalUrl), suggestions: whole.filter(isLink) })
  }

  const traits = words.traits
    .map(({ name, value }) => ({ name: tidyLine(name), value: tidyParagraphs(value) }))
    .filter(({ value }) => value)
  const ofTraits = traits.length > rowLimits.traits ? [tooManyTraits(traits.length)] : traits.map(checkTrait)
  for (const problem of ofTraits) if (problem) faults.push({ role: 'trait', problem })

  if (!details || faults.length > 0) return { faults }
  return { faults, value: { details, traits, ...(externalUrl && { externalUrl }) } }
}

export function isSameWords(one: Words, other: Words): boolean {
  const { traits, ...cells } = one
  return (
    Object.entries(cells).every(([name, value]) => other[name as keyof Words] === value) &&
    traits.length === other.traits.length &&
    traits.every(({ name, value }, at) => name === other.traits[at]?.name && value === other.traits[at].value)
  )
}
