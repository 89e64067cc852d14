import type { Answers } from '#core/license/wizard.ts'
import type { Limits } from '#core/site/api.ts'
import type { DetailsInput } from '#core/work/details.ts'
import { checkLicense } from './check-license.ts'
import { type CellFault, type CheckedWords, checkWords, isSameWords, type Words } from './check-text.ts'
import { type FileIndex, indexFiles, isWebAddress } from './file-index.ts'
import { type ManifestFault, type PlannedWork, type Role, type Row, rowLimits } from './manifest.ts'
import {
  columnsDisagree,
  fileAmbiguous,
  fileCellEmpty,
  fileIsAddress,
  fileNotFound,
  fileRepeated,
  fileUnnamed,
  tooManyExtras,
} from './row-problems.ts'
import { showConflict } from './to-rows.ts'

type Context = {
  paths: string[]
  answers: Answers
  limits: Pick<Limits, 'titleLength' | 'descriptionLength'>
  /** What stands in a row's empty cells. */
  fallback(path: string): Partial<DetailsInput>
}

type Checked = {
  /** The rows with no fault, by key. */
  plans: Map<string, PlannedWork>
  /** The file of every row that has one, by key. */
  files: Map<string, string>
  faults: ManifestFault[]
}

/** `owners` has the rows whose work each file is. `named` gathers every file that a row may mean. */
type Files = { index: FileIndex; owners: Map<string, Row[]>; named: Set<string> }

const shown = { near: 3, equal: 10 }

/** Tidying text is most of the work, and an edit changes one row. */
const lastWords = new WeakMap<string[], Map<string, { words: Words; checked: CheckedWords }>>()

function recallWords(row: Row, file: string | undefined, { paths, limits, fallback }: Context): CheckedWords {
  const standIns = file === undefined ? {} : fallback(file)
  const fill = (field: keyof DetailsInput): string => row[field].trim() || (standIns[field] ?? '')
  const words: Words = {
    title: fill('title'),
    description: fill('description'),
    creator: fill('creator'),
    tags: fill('tags'),
    externalUrl: row.externalUrl,
    traits: row.traits,
    titleLength: limits.titleLength,
    descriptionLength: limits.descriptionLength,
  }
  if (!lastWords.has(paths)) lastWords.set(paths, new Map())
  const last = lastWords.get(paths)?.get(row.key)
  if (last && isSameWords(last.words, words)) return last.checked
  const checked = checkWords(words)
  lastWords.get(paths)?.set(row.key, { words, checked })
  return checked
}

function checkFiles(
  row: Row,
  { index, owners, named }: Files,
): Pick<PlannedWork, 'cover' | 'extras'> & { faults: CellFault[] } {
  const faults: CellFault[] = []
  // Taking another row's work would only trade one fault for another.
  const suggest = (role: Role, cell: string): string[] =>
    index
      .suggest(cell)
      .filter((path) => role !== 'file' || !owners.has(path))
      .slice(0, shown.near)

  function find(role: Role, cell: string): string | undefined {
    const found = index.match(cell)
    for (const path of found) named.add(path)
    if (found.length === 1) return found[0]
    if (found.length > 1) {
      faults.push({
        role,
        problem: fileAmbiguous(cell, found.length),
        suggestions: found.slice(0, shown.equal),
      })
    } else {
      const problem = isWebAddress(cell.trim()) ? fileIsAddress(cell) : fileNotFound(cell)
      faults.push({ role, problem, suggestions: suggest(role, cell) })
    }
    return undefined
  }

  if (!row.file.trim())
    faults.push({ role: 'file', problem: fileCellEmpty, suggestions: suggest('file', row.title) })
  const file = row.file.trim() ? find('file', row.file) : undefined
  const rival = file && owners.get(file)?.find((other) => other !== row)
  if (rival) faults.push({ role: 'file', problem: fileRepeated(file, rival.line) })

  const cover = row.cover.trim() ? find('cover', row.cover) : undefined
  if (row.extras.length > rowLimits.extras) {
    for (const cell of row.extras) for (const path of index.match(cell)) named.add(path)
    return { extras: [], faults: [...faults, { role: 'extra', problem: tooManyExtras(row.extras.length) }] }
  }
  const extras = new Set(row.extras.flatMap((cell) => find('extra', cell) ?? []))
  return {
    faults,
    ...(cover && cover !== file && { cover }),
    extras: [...extras].filter((path) => path !== file && path !== cover),
  }
}

/** Every fault at once: those of the rows in their order, then the files that no row names. */
export function checkRows(rows: Row[], context: Context): Checked {
  const index = indexFiles(context.paths)
  const checked: Checked = { plans: new Map(), files: new Map(), faults: [] }
  const files: Files = { index, owners: new Map(), named: new Set() }
  const listConflicts = (row: Row): NonNullable<Row['conflicts']> =>
    row.conflicts?.filter(({ role, values }) => row[role] === showConflict(values)) ?? []

  for (const row of rows) {
    const found = index.match(row.file)
    const [path] = found
    if (!path || found.length > 1 || listConflicts(row).some(({ role }) => role === 'file')) continue
    checked.files.set(row.key, path)
    if (!files.owners.get(path)?.push(row)) files.owners.set(path, [row])
  }

  for (const row of rows) {
    const file = checked.files.get(row.key)
    const { faults: ofFiles, ...attached } = checkFiles(row, files)
    const words = recallWords(row, file, context)
    const license = checkLicense(row, context.answers)
    const conflicts = listConflicts(row)
    for (const { role, values } of conflicts)
      if (role === 'file' || role === 'cover')
        for (const path of values.flatMap(index.match)) files.named.add(path)

    const faults: CellFault[] = [
      ...ofFiles,
      // The title will come from the file, once there is one.
      ...words.faults.filter(({ problem }) => file || problem.code !== 'title-missing'),
      ...Object.entries(license.problems).map(([role, problem]) => ({ role: role as Role, problem })),
    ].filter(({ role }) => !conflicts.some((conflict) => conflict.role === role))
    for (const { role, values } of conflicts)
      faults.push({ role, problem: columnsDisagree(values), suggestions: values })

    for (const { role, ...fault } of faults) checked.faults.push({ about: { key: row.key, role }, ...fault })
    if (faults.length === 0 && file && words.value)
      checked.plans.set(row.key, {
        file,
        ...attached,
        ...words.value,
        ...(license.value && { license: license.value }),
      })
  }

  for (const path of index.paths)
    if (!files.named.has(path)) checked.faults.push({ about: { path }, problem: fileUnnamed })
  return checked
}
