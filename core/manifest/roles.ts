import { indexFiles } from './file-index.ts'
import { findMeaning, findTraitName, type Meaning } from './headings.ts'
import type { Role, Table } from './manifest.ts'
import { createFileNameTest } from './paths.ts'

export const roleNames: Record<Role, string> = {
  file: 'File',
  title: 'Title',
  description: 'Description',
  creator: 'Creator',
  tags: 'Tags',
  cover: 'Cover image',
  extra: 'Extra files',
  externalUrl: 'Web link',
  commercial: 'Commercial use',
  derivatives: 'Derivatives',
  royalty: 'Royalty',
  fee: 'Fee',
  trait: 'Trait',
  ignored: 'Not used',
}

type Column = { heading: string; meaning?: Meaning; cells: string[]; role: Role }

/** Roles with one value a row. Meanings are in order of priority. A column that disagrees gets `otherwise`. */
const singleRoles: { role: Role; meanings: Meaning[]; otherwise: Role }[] = [
  { role: 'title', meanings: ['title', 'name'], otherwise: 'trait' },
  { role: 'file', meanings: ['file', 'animation'], otherwise: 'extra' },
  { role: 'cover', meanings: ['image', 'cover'], otherwise: 'extra' },
  { role: 'externalUrl', meanings: ['externalUrl'], otherwise: 'trait' },
]

const isFilled = ({ cells }: Column): boolean => cells.some(Boolean)

function disagree(one: Column, other: Column): boolean {
  return one.cells.some((cell, row) => cell && other.cells[row] && cell !== other.cells[row])
}

/** For a table with no file heading: the column whose cells most often name a file. */
function findFileColumn(columns: Column[], paths: string[]): Column | undefined {
  const { match } = indexFiles(paths)
  const isFileName = createFileNameTest(paths)
  let best: { column?: Column; share: number } = { share: 0.49 }
  for (const column of columns) {
    const { heading, meaning } = column
    if (meaning ? meaning !== 'name' && meaning !== 'title' : findTraitName(heading)) continue
    const sample = column.cells.filter(Boolean).slice(0, 50)
    // A title that happens to equal a file's name without its extension is still a title.
    const names = sample.filter((cell) => isFileName(cell) || (!meaning && match(cell).length > 0))
    const share = names.length / sample.length
    if (share > best.share) best = { column, share }
  }
  return best.column
}

export function guessRoles(table: Table, paths: string[]): Role[] {
  const columns = table.columns.map(
    (heading, index): Column => ({
      heading,
      meaning: findMeaning(heading),
      cells: table.rows.map(({ cells }) => cells[index] ?? ''),
      role: 'trait',
    }),
  )
  const withMeaning = (...meanings: Meaning[]): Column[] =>
    meanings.flatMap((each) => columns.filter((column) => column.meaning === each))

  if (!withMeaning('file', 'animation').some(isFilled)) {
    const work =
      withMeaning('image').find(isFilled) ?? findFileColumn(columns, paths) ?? withMeaning('image')[0]
    if (work) work.meaning = 'file'
  }
  for (const column of columns)
    if (column.meaning && Object.hasOwn(roleNames, column.meaning)) column.role = column.meaning as Role
  for (const { role, meanings, otherwise } of singleRoles) {
    const assigned: Column[] = []
    for (const column of withMeaning(...meanings)) {
      column.role = assigned.some((other) => disagree(other, column)) ? otherwise : role
      if (column.role === role) assigned.push(column)
    }
  }
  return columns.map(({ role }) => role)
}
