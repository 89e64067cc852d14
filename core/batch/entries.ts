import type { Address, Hex } from 'viem'
import { checkFileSize } from '#core/base/file-problems.ts'
import { type AiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import { checkRows } from '#core/manifest/check-rows.ts'
import type { ManifestFault, PlannedWork, Role, Row, Table } from '#core/manifest/manifest.ts'
import { rowForFile, toRows } from '#core/manifest/to-rows.ts'
import type { Limits } from '#core/site/api.ts'
import type { DetailsInput } from '#core/work/details.ts'
import type { Batch, BatchFile, RowEdit, WorkRecord } from './batch.ts'
import { repeatedFile } from './problems.ts'

export type RowFault = Omit<ManifestFault, 'about'> & { role: Role }

type State =
  | 'registered'
  /** This wallet has registered the file before, outside this batch. */
  | 'earlier'
  | 'left-out'
  | 'faulty'
  | 'reading'
  | 'ready'

/** One row of the table, with all that is known of it. */
export type BatchEntry = {
  /** With the creator's edits. */
  row: Row
  /** The defaults for its empty cells. */
  fallback: Partial<DetailsInput>
  edit?: RowEdit
  file?: BatchFile
  /** The file first. Empty unless there is a plan. */
  files: BatchFile[]
  plan?: PlannedWork
  aiNote?: AiNote
  faults: RowFault[]
  record?: WorkRecord
  ipId?: Address
  state: State
}

export type Catalog = {
  entries: BatchEntry[]
  /** Files that no row names. */
  unlistedFiles: (ManifestFault & { about: { path: string } })[]
}

export type CatalogSources = {
  batch: Batch
  /** Of every file but the manifest. The same array from one call to the next makes the next quicker. */
  paths: string[]
  manifest?: { table: Table; roles: Role[] }
  limits: Limits
  earlier?: Map<Hex, Address>
}

export function getFileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

export function getTitle({ row, fallback, record }: BatchEntry): string {
  return record?.outcome?.title ?? (row.title.trim() || fallback.title || row.file || 'Untitled')
}

/** "Row 12", or for a file without one, its name. */
export function describeRow({ line, file }: Row): string {
  return line === undefined ? getFileName(file) : `Row ${line}`
}

function toTitle(path: string): string {
  const name = getFileName(path).normalize()
  return (
    name
      .replace(/(?<=.)\.\w{1,8}$/, '')
      .replaceAll('_', ' ')
      .trim() || name
  )
}

function toState({ record, edit, ipId, faults, files }: Omit<BatchEntry, 'state'>): State {
  if (record?.outcome) return 'registered'
  if (edit?.isLeftOut) return 'left-out'
  if (ipId) return 'earlier'
  if (faults.length > 0) return 'faulty'
  return files.every(({ facts }) => facts) ? 'ready' : 'reading'
}

export function listEntries({ batch, paths, manifest, limits, earlier }: CatalogSources): Catalog {
  const byPath = new Map(batch.files.map((file) => [file.path, file]))
  const edits = new Map(batch.edits.map((edit) => [edit.key, edit]))
  const records = new Map(batch.records.map((record) => [record.sha256, record]))
  const given = manifest
    ? [...toRows(manifest.table, manifest.roles), ...batch.added.map(rowForFile)]
    : paths.map(rowForFile)
  const rows = given.map((row) => ({ ...row, ...edits.get(row.key)?.cells }))

  function fallback(path: string): Partial<DetailsInput> {
    const { title, creator, ...rest } = byPath.get(path)?.facts?.embedded ?? {}
    return { ...rest, title: title || toTitle(path), creator: creator || batch.creator }
  }
  const context = { paths, answers: batch.answers, limits, fallback }
  const isIn = ({ key }: Row): boolean => !edits.get(key)?.isLeftOut
  // A row that is left out clashes with no other, but its files still count as listed.
  const checked = checkRows(rows.filter(isIn), context)
  const all = rows.every(isIn) ? checked : checkRows(rows, context)

  const faults = new Map<string, RowFault[]>()
  for (const { about, ...fault } of checked.faults)
    if ('key' in about)
      faults.set(about.key, [...(faults.get(about.key) ?? []), { ...fault, role: about.role }])
  const firsts = new Map<Hex, Row>()

  const entries = rows.map((row): BatchEntry => {
    const edit = edits.get(row.key)
    const plan = checked.plans.get(row.key)
    const file = byPath.get(all.files.get(row.key) ?? '')
    const uses: [Role, string | undefined][] = [
      ['file', file?.path],
      ['cover', plan?.cover],
      ...(plan?.extras ?? []).map((path): [Role, string] => ['extra', path]),
    ]
    const own = faults.get(row.key) ?? []
    const files = uses.flatMap(([role, path]) => {
      const used = byPath.get(path ?? '')
      const problem = used && (checkFileSize(used.size, limits.fileBytes) ?? used.problem)
      if (problem) own.push({ role, problem })
      return used ?? []
    })

    const sha256 = file?.facts?.sha256
    const first = sha256 && firsts.get(sha256)
    if (first && isIn(row) && own.length === 0)
      own.push({ role: 'file', problem: repeatedFile(describeRow(first).replace(/^Row/, 'row')) })
    if (sha256 && !first && isIn(row)) firsts.set(sha256, row)

    const note =
      edit?.aiNote === undefined ? (batch.keepsAiNotes ? file?.facts?.aiNote : undefined) : edit.aiNote
    const parsed = note ? parseAiNote(note) : undefined
    for (const problem of Object.values(parsed?.problems ?? {}))
      if (problem) own.push({ role: 'description', problem })

    const record = sha256 && !first ? records.get(sha256) : undefined
    const ipId =
      record?.outcome?.ipId ?? (sha256 && !first && !edit?.isRepeat ? earlier?.get(sha256) : undefined)
    const entry = {
      ...{ row, edit, file, record, ipId, faults: own, aiNote: note ?? undefined },
      fallback: file ? fallback(file.path) : {},
      ...(own.length === 0 ? { plan, files } : { files: [] }),
    }
    return { ...entry, state: toState(entry) }
  })

  return {
    entries,
    unlistedFiles: all.faults.filter(
      (fault): fault is Catalog['unlistedFiles'][number] => 'path' in fault.about,
    ),
  }
}
