import { batchLimits, type Choices, type ManifestQuestion, type Table } from '#core/manifest/manifest.ts'

/** Shared by the steps that read one manifest. They append to `notes` and `questions`. */
export type ReadContext = Pick<Table, 'notes' | 'questions'> & {
  name: string
  choices: Choices
  paths: string[]
  isFileName(cell: string): boolean
  /** Set by the CSV reader. */
  delimiter?: string
}

export type GridRow = Table['rows'][number]

/** The non-blank rows. `header` is set only when the format marks it, and is then not in `rows`. */
export type Grid = { rows: GridRow[]; header?: string[] }

/** A reader can stop after this many rows. The margin is for titles above the header. */
export const maxGridRows = batchLimits.works + 100

/** Records the question. Returns the creator's answer, or else the first option, which is the likeliest. */
export function ask({ choices, questions }: ReadContext, question: ManifestQuestion): string {
  questions.push(question)
  const { id, options } = question
  return (options.find(({ value }) => value === choices[id]) ?? options[0])?.value ?? ''
}

/** "Row 4", or "Rows 4, 7, 9 and 12 more". */
export function formatRowNumbers(lines: number[]): string {
  const named = lines.length > 4 ? [...lines.slice(0, 3), `${lines.length - 3} more`] : lines
  return named.length === 1 ? `Row ${named[0]}` : `Rows ${named.slice(0, -1).join(', ')} and ${named.at(-1)}`
}
