import type { Problem } from '#core/base/problem.ts'
import type { Answers } from '#core/license/wizard.ts'
import type { DetailsInput } from '#core/work/details.ts'
import { checkLicense } from './check-license.ts'
import { type CheckedText, checkText, type TextLimits } from './check-text.ts'
import { type FileIndex, indexFiles, isWebAddress } from './file-index.ts'
import {
  type CellFault,
  type ManifestFault,
  type PlannedWork,
  type Role,
  type Row,
  rowLimits,
} from './manifest.ts'
import * as problems from './row-problems.ts'
import { formatConflict } from './to-rows.ts'

type Options = {
  paths: string[]
  answers: Answers
  limits: TextLimits
  /** The values for a row's empty cells. */
  fallback(path: string): Partial<DetailsInput>
}

type CheckedRows = {
  /** The rows with no fault, by row key. */
  plans: Map<string, PlannedWork>
  /** The path of each row's file, by row key. */
  files: Map<string, string>
  faults: ManifestFault[]
}

/** `owners` has the rows that use each path as their work. `named` collects every path that a row may mean. */
type Files = { index: FileIndex; owners: Map<string, Row[]>; named: Set<string> }

type CheckedFiles = Pick<PlannedWork, 'cover' | 'extras'> & { faults: CellFault[] }

const maxSuggestions = { similar: 3, ambiguous: 10 }

/** By `paths` and row key. Checking text is most of the work, and an edit changes only one row. */
const textCache = new WeakMap<string[], Map<string, { input: string; checked: CheckedText }>>()

function checkTextCached(row: Row, defaults: Partial<DetailsInput>, { paths, limits }: Options): CheckedText {
  const text = { ...row }
  for (const field of ['title', 'description', 'creator', 'tags'] as const)
    text[field] = row[field].trim() || (defaults[field] ?? '')
  const input = JSON.stringify([text, limits.titleLength, limits.descriptionLength])
  if (!textCache.has(paths)) textCache.set(paths, new Map())
  const cached = textCache.get(paths)?.get(row.key)
  const checked = cached?.input === input ? cached.checked : checkText(text, limits)
  textCache.get(paths)?.set(row.key, { input, checked })
  return checked
}

function checkFiles(row: Row, { index, owners, named }: Files): CheckedFiles {
  const faults: CellFault[] = []

  function addNotFound(role: Role, cell: string, problem: Problem): void {
    // Suggesting another row's work would only lead to a different fault.
    const similar = index.suggest(cell).filter((path) => role !== 'file' || !owners.has(path))
    faults.push({ role, problem, suggestions: similar.slice(0, maxSuggestions.similar) })
  }
  function find(role: Role, cell: string): string | undefined {
    const found = index.match(cell)
    for (const path of found) named.add(path)
    if (found.length === 1) return found[0]
    const suggestions = found.slice(0, maxSuggestions.ambiguous)
    if (found.length > 1)
      faults.push({ role, problem: problems.fileAmbiguous(cell, found.length), suggestions })
    else if (isWebAddress(cell.trim())) addNotFound(role, cell, problems.fileIsAddress(cell))
    else addNotFound(role, cell, problems.fileNotFound(cell))
  }

  if (!row.file.trim()) addNotFound('file', row.title, problems.fileCellEmpty)
  const file = row.file.trim() ? find('file', row.file) : undefined
  const duplicate = file && owners.get(file)?.find((other) => other !== row)
  if (duplicate) faults.push({ role: 'file', problem: problems.fileRepeated(file, duplicate.line) })

  const cover = row.cover.trim() ? find('cover', row.cover) : undefined
  if (row.extras.length > rowLimits.extras) {
    for (const path of row.extras.flatMap(index.match)) named.add(path)
    faults.push({ role: 'extra', problem: problems.tooManyExtras(row.extras.length) })
    return { faults, extras: [] }
  }
  const found = new Set(row.extras.flatMap((cell) => find('extra', cell) ?? []))
  const extras = [...found].filter((path) => path !== file && path !== cover)
  return { faults, extras, ...(cover && cover !== file && { cover }) }
}

/** Finds all faults in one pass: those of the rows in order, then the files that no row names. */
export function checkRows(rows: Row[], options: Options): CheckedRows {
  const index = indexFiles(options.paths)
  const checked: CheckedRows = { plans: new Map(), files: new Map(), faults: [] }
  const files: Files = { index, owners: new Map(), named: new Set() }
  const listConflicts = (row: Row): NonNullable<Row['conflicts']> =>
    row.conflicts?.filter(({ role, values }) => row[role] === formatConflict(values)) ?? []

  for (const row of rows) {
    const found = index.match(row.file)
    const [path] = found
    if (!path || found.length > 1 || listConflicts(row).some(({ role }) => role === 'file')) continue
    checked.files.set(row.key, path)
    if (!files.owners.get(path)?.push(row)) files.owners.set(path, [row])
  }

  for (const row of rows) {
    const file = checked.files.get(row.key)
    const { faults: fileFaults, ...attached } = checkFiles(row, files)
    const text = checkTextCached(row, file ? options.fallback(file) : {}, options)
    const license = checkLicense(row, options.answers)
    const conflicts = listConflicts(row)
    for (const { role, values } of conflicts)
      if (role === 'file' || role === 'cover')
        for (const path of values.flatMap(index.match)) files.named.add(path)

    const faults: CellFault[] = [
      ...fileFaults,
      // The title will come from the file, once there is one.
      ...text.faults.filter(({ problem }) => file || problem.code !== 'title-missing'),
      ...Object.entries(license.problems).map(([role, problem]) => ({ role: role as Role, problem })),
    ].filter(({ role }) => !conflicts.some((conflict) => conflict.role === role))
    for (const { role, values } of conflicts)
      faults.push({ role, problem: problems.columnsDisagree(values), suggestions: values })

    for (const { role, ...fault } of faults) checked.faults.push({ about: { key: row.key, role }, ...fault })
    const terms = license.value && { license: license.value }
    if (faults.length === 0 && file && text.value)
      checked.plans.set(row.key, { file, ...attached, ...text.value, ...terms })
  }

  for (const path of index.paths)
    if (!files.named.has(path)) checked.faults.push({ about: { path }, problem: problems.fileUnnamed })
  return checked
}
