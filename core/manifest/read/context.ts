import { batchLimits, type Choices, type ManifestQuestion, type Table } from '#core/manifest/manifest.ts'

/** What the stages of context one manifest share. They add to `notes` and `questions` as they go. */
export type ReadContext = Pick<Table, 'notes' | 'questions'> & {
  name: string
  choices: Choices
  paths: string[]
  isFileName(cell: string): boolean
}

export type GridRow = Table['rows'][number]

/** The rows that are not blank. `header` is there when the format says which it is, and is not among them. */
export type Grid = { rows: GridRow[]; header?: string[]; delimiter?: string }

/** A reader may stop here: no title above the header can account for so many. */
export const maxGridRows = batchLimits.works + 100

/** The creator's answer, or else the first option, which is the likeliest. */
export function ask({ choices, questions }: ReadContext, question: ManifestQuestion): string {
  questions.push(question)
  const { id, options } = question
  return (options.find(({ value }) => value === choices[id]) ?? options[0])?.value ?? ''
}

/** Zero-width spaces and stray byte-order marks come with pasted text. */
export function trimCell(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(/^[\u200b\u200e\u200f]{1,4}|[\u200b\u200e\u200f]{1,4}$/g, '')
    .trim()
    .normalize()
}

/** "Row 4", or "Rows 4, 7, 9 and 12 more". */
export function formatRowNumbers(lines: number[]): string {
  const named = lines.length > 4 ? [...lines.slice(0, 3), `${lines.length - 3} more`] : lines
  return named.length === 1 ? `Row ${named[0]}` : `Rows ${named.slice(0, -1).join(', ')} and ${named.at(-1)}`
}
