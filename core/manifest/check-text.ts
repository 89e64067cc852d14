import type { Problem } from '#core/base/problem.ts'
import { countCharacters, tidyLine, tidyParagraphs } from '#core/base/text.ts'
import type { Limits } from '#core/site/api.ts'
import { type DetailsInput, parseDetails } from '#core/work/details.ts'
import { parseExternalUrl, type Trait, traitLimits } from '#core/work/link-and-traits.ts'
import { type CellFault, type PlannedWork, type Row, rowLimits } from './manifest.ts'
import { formulaFailed, linkInvalid, tooManyTraits, traitTooLong } from './row-problems.ts'

export type RowText = DetailsInput & Pick<Row, 'externalUrl' | 'traits'>

export type TextLimits = Pick<Limits, 'titleLength' | 'descriptionLength'>

export type CheckedText = {
  value?: Pick<PlannedWork, 'details' | 'externalUrl' | 'traits'>
  faults: CellFault[]
}

const spreadsheetError = /^#(N\/A|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|VALEUR)!|NAME\?)$/

/** A row's link is published as typed, so it must not rely on the repairs that the URL parser makes. */
function isLink(text: string): boolean {
  const isPlain = text.length <= rowLimits.urlLength && /^https?:\/\/[^\s\p{C}/\\][^\s\p{C}\\]*$/iu.test(text)
  return isPlain && parseExternalUrl(text) !== undefined
}

function checkTrait({ name, value }: Trait): Problem | undefined {
  const { nameLength, valueLength } = traitLimits
  if (countCharacters(name) > nameLength) return traitTooLong(name, 'name', nameLength)
  if (countCharacters(value) > valueLength) return traitTooLong(name, 'value', valueLength)
  return spreadsheetError.test(value) ? formulaFailed(value) : undefined
}

export function checkText(text: RowText, limits: TextLimits): CheckedText {
  const faults: CellFault[] = []
  const { value: details, problems } = parseDetails(text, limits)
  for (const role of ['title', 'description', 'creator', 'tags'] as const) {
    const problem = spreadsheetError.test(text[role]) ? formulaFailed(text[role]) : problems[role]
    if (problem) faults.push({ role, problem })
  }

  const externalUrl = text.externalUrl.trim()
  if (externalUrl && !isLink(externalUrl)) {
    const withScheme = /^[\w-]+\.[\w.-]+(\/|$)/.test(externalUrl) ? [`https://${externalUrl}`] : []
    faults.push({
      role: 'externalUrl',
      problem: linkInvalid(externalUrl),
      suggestions: withScheme.filter(isLink),
    })
  }

  const traits = text.traits
    .map(({ name, value }) => ({ name: tidyLine(name), value: tidyParagraphs(value) }))
    .filter(({ value }) => value)
  const traitProblems =
    traits.length > traitLimits.count ? [tooManyTraits(traits.length)] : traits.map(checkTrait)
  for (const problem of traitProblems) if (problem) faults.push({ role: 'trait', problem })

  if (!details || faults.length > 0) return { faults }
  return { faults, value: { details, traits, ...(externalUrl && { externalUrl }) } }
}
