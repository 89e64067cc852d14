import { findMeaning, findTraitName } from './headings.ts'
import { type CellRole, emptyCells, type Role, type Row, type Table } from './manifest.ts'

const cellRoles = Object.keys(emptyCells) as CellRole[]

/** Columns with one of these roles are joined. In other roles, two values are a conflict. */
const separators: Partial<Record<Role, string>> = { description: '\n\n', creator: ', ', tags: ', ' }

export const formatConflict = (values: string[]): string => values.join(' | ')

/** A file name may contain a comma or semicolon, so those split only after an extension. */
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
  // NFT metadata: in a row with no `animation_url`, `image` is the work and not its cover.
  const imageColumn = byRole.get('file')?.every(({ meaning }) => meaning === 'animation')
    ? byRole.get('cover')?.find(({ meaning }) => meaning === 'image')
    : undefined
  const seen = new Map<string, number>()

  return table.rows.map(({ line, cells }) => {
    const read = (role: Role): string[] => [
      ...new Set(byRole.get(role)?.flatMap(({ index }) => cells[index] || [])),
    ]
    const image = imageColumn && read('file').length === 0 ? cells[imageColumn.index] : undefined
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
      const separator = separators[role]
      row[role] = separator ? values.join(separator) : formatConflict(values)
      if (!separator && values.length > 1) row.conflicts = [...(row.conflicts ?? []), { role, values }]
    }

    const name = row.file ? `file:${row.file.replaceAll('\\', '/')}` : `title:${row.title}`
    const count = (seen.get(name) ?? 0) + 1
    seen.set(name, count)
    return { ...row, key: `row:${count}:${name}` }
  })
}
