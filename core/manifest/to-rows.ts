import { findMeaning, findTraitName } from './headings.ts'
import type { CellRole, Role, Row, Table } from './manifest.ts'

const emptyCells: Record<CellRole, string> = {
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

const cellRoles = Object.keys(emptyCells) as CellRole[]

/** The roles whose columns add up. In any other, two values are a conflict. */
const joiners: Partial<Record<Role, string>> = { description: '\n\n', creator: ', ', tags: ', ' }

export const showConflict = (values: string[]): string => values.join(' | ')

/** A comma or a semicolon may be part of a name, so it divides only after an extension. */
function splitFiles(cell: string): string[] {
  return cell
    .split(/[\n|]|(?<=\.\w{1,8} ?)[,;]/)
    .map((name) => name.trim())
    .filter(Boolean)
}

export function rowForFile(path: string): Row {
  return { ...emptyCells, key: `file:${path}`, file: path, extras: [], traits: [] }
}

export function toRows(table: Table, roles: Role[]): Row[] {
  const columns = table.columns.map((heading, index) => ({
    index,
    role: roles[index] ?? 'trait',
    meaning: findMeaning(heading),
    name: findTraitName(heading) ?? heading,
  }))
  const byRole = new Map(columns.map(({ role }) => [role, columns.filter((column) => column.role === role)]))
  // In a collection where only some works move, `image` is the work of the others.
  const still = byRole.get('file')?.every(({ meaning }) => meaning === 'animation')
    ? byRole.get('cover')?.find(({ meaning }) => meaning === 'image')
    : undefined
  const seen = new Map<string, number>()

  return table.rows.map(({ line, cells }) => {
    const read = (role: Role): string[] => [
      ...new Set(byRole.get(role)?.flatMap(({ index }) => cells[index] || [])),
    ]
    const image = still && read('file').length === 0 ? cells[still.index] : undefined
    const row: Row = {
      ...emptyCells,
      key: '',
      line,
      extras: read('extra').flatMap(splitFiles),
      traits: (byRole.get('trait') ?? [])
        .map(({ name, index }) => ({ name, value: cells[index] ?? '' }))
        .filter(({ value }) => value),
    }
    for (const role of cellRoles) {
      let values = read(role)
      if (image && role === 'file') values = [image]
      if (image && role === 'cover') values = values.filter((value) => value !== image)
      const joiner = joiners[role]
      row[role] = joiner ? values.join(joiner) : showConflict(values)
      if (!joiner && values.length > 1) row.conflicts = [...(row.conflicts ?? []), { role, values }]
    }

    const name = row.file ? `file:${row.file.replaceAll('\\', '/')}` : `title:${row.title}`
    const count = (seen.get(name) ?? 0) + 1
    seen.set(name, count)
    return { ...row, key: `row:${count}:${name}` }
  })
}
