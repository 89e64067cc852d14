// A manifest is read in steps: bytes → Table → Rows → planned works and faults.

import type { Problem } from '#core/base/problem.ts'
import type { License } from '#core/license/terms.ts'
import type { Details } from '#core/work/details.ts'
import type { Trait } from '#core/work/link-and-traits.ts'

export const batchLimits = { works: 1000, manifestBytes: 5 * 2 ** 20 }

export const manifestLimits = { columns: 256, unpackedBytes: 40 * 2 ** 20 }

export const rowLimits = { extras: 10, urlLength: 2000 }

/** Asked when the file is ambiguous. Until it is answered, the table uses the first option. */
export type ManifestQuestion = { id: string; problem: Problem; options: { value: string; label: string }[] }

/** The creator's answers, by question id. */
export type Choices = Record<string, string>

export type Table = {
  columns: string[]
  /** `line` is the row's number as a spreadsheet shows it. */
  rows: { line: number; cells: string[] }[]
  /** Remarks for the creator, such as a skipped title above the header. */
  notes: string[]
  /** Includes answered questions, so that an answer can be changed. */
  questions: ManifestQuestion[]
}

/** The roles that fill one cell of a row. */
export type CellRole = keyof typeof emptyCells

/** What a column is used for. */
export type Role = CellRole | 'extra' | 'trait' | 'ignored'

export const emptyCells = {
  file: '',
  title: '',
  description: '',
  creator: '',
  tags: '',
  cover: '',
  externalUrl: '',
  commercial: '',
  derivatives: '',
  royalty: '',
  fee: '',
}

/** One work as typed. An empty license cell uses the batch's answer. */
export type Row = Record<CellRole, string> & {
  /** Stays the same when the manifest is saved again with rows added or moved. */
  key: string
  /** Absent for a file that has no row in a manifest. */
  line?: number
  extras: string[]
  traits: Trait[]
  /** Columns with the same role and different values. The cell is a fault until it is edited. */
  conflicts?: { role: CellRole; values: string[] }[]
}

/** A valid row. Its files are paths from the dropped folder. */
export type PlannedWork = {
  file: string
  cover?: string
  extras: string[]
  details: Details
  externalUrl?: string
  traits: Trait[]
  /** Absent until the batch has answered the license questions that this row leaves empty. */
  license?: License
}

/** `suggestions` are other values for the cell, best first. */
export type CellFault = { role: Role; problem: Problem; suggestions?: string[] }

/** A fault in a cell of the row with this key, or a file that no row names. */
export type ManifestFault = Omit<CellFault, 'role'> & {
  about: { key: string; role: Role } | { path: string }
}
