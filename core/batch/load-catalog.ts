import type { Address, Hex } from 'viem'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import { batchLimits, type Role, type Table } from '#core/manifest/manifest.ts'
import { guessRoles, roleNames } from '#core/manifest/roles.ts'
import type { Site } from '#core/site/site.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { findCollection } from '#core/work/collection/find-collection.ts'
import { findRegisteredFiles } from '#core/work/register/file-hints.ts'
import type { Batch, BatchFile } from './batch.ts'
import type { BatchFiles } from './batch-files.ts'
import {
  type BatchEntry,
  type Catalog,
  type CatalogSources,
  describeRow,
  getFileName,
  listEntries,
  type RowFault,
} from './entries.ts'
import { tooManyWorks } from './problems.ts'

export type Manifest = NonNullable<CatalogSources['manifest']>

let lastPaths: string[] = []

/** Every path but the manifest's, as the same array for as long as they are the same. */
export function listPaths({ files, manifest }: Batch): string[] {
  const paths = files.map(({ path }) => path).filter((path) => path !== manifest?.path)
  if (paths.length !== lastPaths.length || paths.some((path, index) => path !== lastPaths[index]))
    lastPaths = paths
  return lastPaths
}

/** Null for a batch with no manifest. */
export async function readBatchTable(batch: Batch, read: BatchFiles['read']): Promise<Table | null> {
  const file = batch.files.find(({ path }) => path === batch.manifest?.path)
  if (!file) return null
  const [{ readManifest }, blob] = await Promise.all([import('#core/manifest/read-manifest.ts'), read(file)])
  // One byte more than the limit is enough to be refused.
  const head = blob.slice(0, batchLimits.manifestBytes + 1)
  const manifest = { name: getFileName(file.path), bytes: await readFile(head, head.size) }
  const { value, problem } = await readManifest(manifest, batch.manifest?.choices ?? {}, listPaths(batch))
  if (problem) throw new ProblemError(problem)
  return value
}

export function toManifest(
  table: Table,
  paths: string[],
  corrections: NonNullable<Batch['manifest']>['roles'] = [],
): Manifest {
  const roles = guessRoles(table, paths).map(
    (guess, at) =>
      corrections.find(({ index, column }) => index === at && column === table.columns[at])?.role ?? guess,
  )
  return { table, roles }
}

/** The files of the rows that are in, whose contents are not yet known. */
export function listUnread(entries: BatchEntry[], { limits }: Site): BatchFile[] {
  return entries
    .flatMap(({ file, files }) => (file ? [file, ...files] : []))
    .filter(({ facts, problem, size }) => !facts && !problem && size > 0 && size <= limits.fileBytes)
}

/** By SHA-256, the files that the account registered before this batch. */
export async function findEarlier(
  site: Site,
  account: Address,
  entries: BatchEntry[],
): Promise<Map<Hex, Address>> {
  const collection = await findCollection(site, account)
  const sha256s = entries.flatMap(({ file, record }) => (record?.outcome ? [] : (file?.facts?.sha256 ?? [])))
  return collection ? findRegisteredFiles(site, { account, collection, sha256s }) : new Map()
}

/** The rows of a batch as it stands. `earlier` is what `findEarlier` gave. */
export function toCatalog(
  { limits }: Site,
  { batch, table, earlier }: { batch: Batch; table: Table | null; earlier?: Map<Hex, Address> },
): Catalog {
  const paths = listPaths(batch)
  const manifest = table ? toManifest(table, paths, batch.manifest?.roles) : undefined
  const catalog = listEntries({ batch, paths, manifest, limits, earlier })
  if (catalog.entries.length > batchLimits.works)
    throw new ProblemError(tooManyWorks(catalog.entries.length, 'work'))
  return catalog
}

const registeredBefore: Problem = {
  code: 'batch-registered-before',
  what: 'You have registered this file before.',
  why: 'The first record stays, with its earlier date, and a second costs another fee.',
  how: 'It is passed over unless you say otherwise.',
}

/** `entry` is absent for a file that no row names, and `where` is then its path. */
export type BatchProblem = { where: string; problem: Problem; entry?: BatchEntry; fault?: RowFault }

/** All that keeps a row or a file from being registered. */
export function listProblems(
  { entries, unlistedFiles }: Catalog,
  manifest: Manifest | undefined,
): BatchProblem[] {
  const nameColumn = (role: Role): string => {
    const columns = manifest?.table.columns.filter((_, index) => manifest.roles[index] === role) ?? []
    return columns.length === 1 ? `${columns[0]}` : roleNames[role]
  }
  const ofRows = entries.flatMap((entry): BatchProblem[] => {
    const { row, state, faults, record } = entry
    const where = describeRow(row)
    if (state === 'earlier') return [{ where, problem: registeredBefore, entry }]
    if (state === 'ready' && record?.problem) return [{ where, problem: record.problem, entry }]
    if (state !== 'faulty') return []
    return faults.map((fault) => ({
      where: `${where}, ${nameColumn(fault.role)}`,
      problem: fault.problem,
      entry,
      fault,
    }))
  })
  return [...ofRows, ...unlistedFiles.map(({ about, problem }) => ({ where: about.path, problem }))]
}
