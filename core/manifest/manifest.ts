// A catalog on its way from a spreadsheet to works: bytes → Table → Rows → Plans and Faults. All plain JSON.

import type { Problem } from '#core/base/problem.ts'
import type { License } from '#core/license/terms.ts'
import type { Details } from '#core/work/details.ts'
import type { Trait } from '#core/work/link-and-traits.ts'

export const batchLimits = { works: 1000, manifestBytes: 5 * 2 ** 20 }

export const manifestLimits = { columns: 256, unpackedBytes: 40 * 2 ** 20 }

export const rowLimits = { extras: 10, traits: 50, traitName: 100, traitValue: 500, urlLength: 2000 }

/** Something that the file leaves open. Until it is answered, the table shows the likeliest reading. */
export type ManifestQuestion = { id: string; problem: Problem; options: { value: string; label: string }[] }

/** The creator's answers, by the id of the question. */
export type Choices = Record<string, string>

export type Table = {
  columns: string[]
  /** `line` is the row's number as a spreadsheet shows it. */
  rows: { line: number; cells: string[] }[]
  /** What was read and is not a row, such as a title above the header. */
  notes: string[]
  /** Answered ones too, so that an answer can be changed. */
  questions: ManifestQuestion[]
}

/** What a column means. */
export type Role =
  | 'title'
  | 'description'
  | 'creator'
  | 'tags'
  | 'file'
  | 'cover'
  | 'extra'
  | 'externalUrl'
  | 'commercial'
  | 'derivatives'
  | 'royalty'
  | 'fee'
  | 'trait'
  | 'ignored'

/** One work as typed. An empty license cell takes the answer that was given for the whole batch. */
export type Row = Record<Exclude<Role, 'extra' | 'trait' | 'ignored'>, string> & {
  /** The same for the same work when the manifest is saved again with rows added or moved. */
  key: string
  /** Absent for a file that has no row in a manifest. */
  line?: number
  extras: string[]
  traits: Trait[]
  /** Where columns with one role disagree. The cell shows all their values, and is a fault until it is edited. */
  conflicts?: { role: CellRole; values: string[] }[]
}

/** The roles that fill one cell of a row. */
export type CellRole = Exclude<Role, 'extra' | 'trait' | 'ignored'>

/** A row with nothing wrong. Its files are paths among those that were dropped. */
export type PlannedWork = {
  file: string
  cover?: string
  extras: string[]
  details: Details
  externalUrl?: string
  traits: Trait[]
  /** Absent while it depends on a question for the whole batch that has no answer. */
  license?: License
}

export type ManifestFault = {
  /** The row's key, or for a file that no row names, its path. */
  about: { key: string; role: Role } | { path: string }
  problem: Problem
  /** What the cell could say instead, best first. */
  suggestions?: string[]
}
