import { type QueryClient, queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Address, Hex } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import type { Batch, BatchFile } from '#core/batch/batch.ts'
import { type Catalog, type Entry, listEntries, nameOf, type Sources } from '#core/batch/entries.ts'
import { tooManyWorks } from '#core/batch/problems.ts'
import { batchLimits, type Table } from '#core/manifest/manifest.ts'
import { guessRoles } from '#core/manifest/roles.ts'
import type { Site } from '#core/site/site.ts'
import { readFile } from '#core/storage/pack/read-file.ts'
import { findCollection } from '#core/work/collection/find-collection.ts'
import { findRegistered } from '#core/work/register/file-hints.ts'
import { findBlob } from './shelf.ts'

type Options<T> = UndefinedInitialDataOptions<T, Error, T, unknown[]>

export type Manifest = NonNullable<Sources['manifest']>

let lastPaths: string[] = []

/** Every path but the manifest's, as the same array for as long as they are the same. */
export function listPaths({ files, manifest }: Batch): string[] {
  const paths = files.map(({ path }) => path).filter((path) => path !== manifest?.path)
  if (paths.length !== lastPaths.length || paths.some((path, index) => path !== lastPaths[index]))
    lastPaths = paths
  return lastPaths
}

async function readTable(batch: Batch, file: BatchFile): Promise<Table> {
  const [{ readManifest }, blob] = await Promise.all([
    import('#core/manifest/read-manifest.ts'),
    findBlob(batch, file),
  ])
  // One byte more than the limit is enough to be refused.
  const head = blob.slice(0, batchLimits.manifestBytes + 1)
  const manifest = { name: nameOf(file.path), bytes: await readFile(head, head.size) }
  const { value, problem } = await readManifest(manifest, batch.manifest?.choices ?? {}, listPaths(batch))
  if (problem) throw new ProblemError(problem)
  return value
}

/** Null for a batch with no manifest. */
export function tableQuery(batch: Batch): Options<Table | null> {
  const file = batch.files.find(({ path }) => path === batch.manifest?.path)
  return queryOptions({
    queryKey: ['batch-table', file?.id, batch.manifest?.choices, batch.files.length] as unknown[],
    queryFn: () => (file ? readTable(batch, file) : null),
    staleTime: Number.POSITIVE_INFINITY,
    retry: false,
  })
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
export function listUnread(entries: Entry[], { limits }: Site): BatchFile[] {
  return entries
    .flatMap(({ file, files }) => (file ? [file, ...files] : []))
    .filter(({ facts, problem, size }) => !facts && !problem && size > 0 && size <= limits.fileBytes)
}

export async function findEarlier(
  site: Site,
  account: Address,
  entries: Entry[],
): Promise<Map<Hex, Address>> {
  const collection = await findCollection(site, account)
  const sha256s = entries.flatMap(({ file, record }) => (record?.outcome ? [] : (file?.facts?.sha256 ?? [])))
  return collection && sha256s.length > 0 ? findRegistered(site, { account, collection, sha256s }) : new Map()
}

/** The table as it stands, for a run, which must not depend on what is on the screen. */
export async function loadCatalog(
  { site, queries }: { site: Site; queries: QueryClient },
  batch: Batch,
  earlier?: Map<Hex, Address>,
): Promise<Catalog> {
  const table = await queries.fetchQuery(tableQuery(batch))
  const paths = listPaths(batch)
  const manifest = table ? toManifest(table, paths, batch.manifest?.roles) : undefined
  const catalog = listEntries({ batch, paths, manifest, limits: site.limits, earlier })
  if (catalog.entries.length > batchLimits.works)
    throw new ProblemError(tooManyWorks(catalog.entries.length, 'work'))
  return catalog
}
