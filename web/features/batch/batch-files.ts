// The bytes of a batch's files, and what is derived from them.

import type { QueryClient, UseQueryOptions } from '@tanstack/react-query'
import pLimit from 'p-limit'
import { fileProblems } from '#core/base/file-problems.ts'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import { addFiles } from '#core/batch/add-files.ts'
import type { Batch, BatchFile } from '#core/batch/batch.ts'
import { type BatchFiles, inspectBatchFile } from '#core/batch/batch-files.ts'
import { readBatchTable } from '#core/batch/load-catalog.ts'
import type { Table } from '#core/manifest/manifest.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { makeThumbnail, mayHaveThumbnail } from '#web/adapters/pictures/make-thumbnail.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { changeBatch, readBatch } from './change-batch.ts'
import type { DroppedFile } from './read-drop.ts'

/** By id: the files that were dropped on this tab. */
const dropped = new Map<string, File>()

const limitCopies = pLimit(1)

export function isAvailable({ id, isKept }: BatchFile): boolean {
  return isKept || dropped.has(id)
}

export function addDroppedFiles(batch: Batch, found: DroppedFile[]): Problem | undefined {
  const listed = found.map(({ path, file }) => ({ path, size: file.size, modifiedAt: file.lastModified }))
  const before = readBatch(batch)
  const { value, problem } = addFiles(before, listed, () => crypto.randomUUID())
  if (problem) return problem

  const byPath = new Map(found.map(({ path, file }) => [path, file]))
  const known = new Set(before.files)
  const isManifest = ({ path }: BatchFile): number => Number(path === value.manifest?.path)
  // What went wrong with a file may be fixed by now.
  void batchStore.save(batch, {
    ...value,
    records: before.records.map(({ problem: _, ...record }) => record),
  })
  for (const entry of value.files.toSorted((a, b) => isManifest(b) - isManifest(a))) {
    const { id, path, isKept } = entry
    const blob = byPath.get(path)
    if (blob) dropped.set(id, blob)
    // One at a time, so that a keystroke is not saved behind a thousand files.
    if (blob && isKept && !known.has(entry))
      void limitCopies(() => batchStore.saveBlob(batch.id, `file ${path}`, { id, blob }))
  }
}

async function findBlob(batch: Batch, { id, path }: BatchFile): Promise<Blob> {
  const blob = dropped.get(id) ?? (await batchStore.findBlob(batch.id, `file ${path}`, id))
  if (!blob) throw new ProblemError(fileProblems.needed)
  return blob
}

const limitInspections = pLimit(1)
/** Each round ends in a save and a new table, which is costly, so it lasts this long. */
const roundMs = 1000

/** Reads as many of these files as it can in one round, and saves the results. Nothing leaves the device. */
export function inspectSome(batch: Batch, wanted: BatchFile[]): Promise<void> {
  return limitInspections(async () => {
    const ids = new Set(wanted.map(({ id }) => id))
    const unread = readBatch(batch).files.filter(
      ({ id, facts, problem }) => ids.has(id) && !facts && !problem,
    )
    const until = performance.now() + roundMs
    const done = await pLimit(3).map(unread, (file) =>
      performance.now() < until
        ? inspectBatchFile({ files: { read: (each) => findBlob(batch, each) }, uploader }, file)
        : file,
    )
    const byId = new Map(done.map((file) => [file.id, file]))
    if (byId.size > 0)
      await changeBatch(batch, ({ files }) => ({ files: files.map((file) => byId.get(file.id) ?? file) }))
  })
}

async function findThumbnail(batch: Batch, file: BatchFile): Promise<Blob | undefined> {
  const { id, path, facts } = file
  if (!facts || !mayHaveThumbnail(facts.mediaType)) return undefined
  // Stored, because a second encoding may give different bytes.
  const stored = await batchStore.findBlob(batch.id, `thumbnail ${path}`, id)
  if (stored) return stored
  const blob = await makeThumbnail(await findBlob(batch, file), facts.mediaType)
  if (blob) void batchStore.saveBlob(batch.id, `thumbnail ${path}`, { id, blob })
  return blob
}

export function thumbnailQuery(batch: Batch, file: BatchFile | undefined): UseQueryOptions<Blob | null> {
  return {
    queryKey: ['pick', file?.id, 'thumbnail', file?.facts?.mediaType],
    queryFn: async () => (file && (await findThumbnail(batch, file))) ?? null,
    staleTime: Number.POSITIVE_INFINITY,
  }
}

export function tableQuery(batch: Batch): UseQueryOptions<Table | null> {
  const file = batch.files.find(({ path }) => path === batch.manifest?.path)
  return {
    queryKey: ['batch-table', file?.id, batch.manifest?.choices, batch.files.length],
    queryFn: () => readBatchTable(batch, (each) => findBlob(batch, each)),
    staleTime: Number.POSITIVE_INFINITY,
  }
}

export function openBatchFiles(queries: QueryClient, batch: Batch): BatchFiles {
  return {
    read: (file) => findBlob(batch, file),
    getThumbnail: (file) => queries.fetchQuery(thumbnailQuery(batch, file)),
  }
}
