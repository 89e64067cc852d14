import type { QueryClient } from '@tanstack/react-query'
import pLimit from 'p-limit'
import type { Hex } from 'viem'
import { toStorageContext } from '#core/account/sign-in.ts'
import { fileProblems } from '#core/base/file-problems.ts'
import { type Problem, ProblemError, toProblem } from '#core/base/problem.ts'
import type { ReportProgress, Run } from '#core/base/run.ts'
import type { Batch, WorkRecord } from '#core/batch/batch.ts'
import { nameOf } from '#core/batch/entries.ts'
import { makeCopy } from '#core/file-metadata/make-copy.ts'
import { locationNotRemoved, parametersNotRemoved } from '#core/file-metadata/problems.ts'
import type { PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import { type StorageStep, storeFiles } from '#core/storage/store-files.ts'
import type { Signer } from '#core/transactions/signer.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { packDocuments } from '#core/work/make-bundle.ts'
import { toIpfsUri, writeDocuments } from '#core/work/metadata/write-metadata.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { changeRecords } from './change-batch.ts'
import { fetchThumbnail, findPacked } from './shelf.ts'
import { type BatchWork, listRemovals, measureWork, type ReadFile, toBasis } from './work.ts'

type Context = { signer: Signer; queries: QueryClient; batch: Batch; signal: AbortSignal }

type Prepared = { work: BatchWork; media: PackedFile; extras: PackedFile[]; thumbnail?: PackedFile }

type Changes = Map<Hex, Partial<WorkRecord>>

/** What is wrong with one work's files, and says nothing of the others. */
const isOwnFault = ({ code }: Problem): boolean =>
  /^(file-|stored-file-|cover-|location-|parameters-)/.test(code)

/** A group is saved as one, so it is what a reload can lose. Pinata's free plan takes 60 calls a minute. */
function toGroups(works: BatchWork[], kind: string): BatchWork[][] {
  const groups: BatchWork[][] = []
  for (const work of works) {
    const group = groups.at(-1) ?? []
    const bytes = group.reduce((sum, each) => sum + measureWork(each), 0)
    const files = group.reduce((sum, { extras }) => sum + 2 + extras.length, 0)
    if (group.length > 0 && files < (kind === 'pinata' ? 10 : 50) && bytes < 64 * 2 ** 20) group.push(work)
    else groups.push([work])
  }
  return groups
}

async function prepare({ queries, batch, signal }: Context, work: BatchWork): Promise<Prepared> {
  const pack = async (blob: Blob): Promise<PackedFile> => ({
    blob,
    pack: await uploader.packFile(blob, { signal }),
  })
  async function toPublished(file: ReadFile): Promise<PackedFile> {
    const packed = await findPacked(batch, file, signal)
    const without = listRemovals(work, file, batch)
    if (without.length === 0) return packed
    const copy = await makeCopy(packed.blob, file.facts.mediaType, without)
    if (!copy)
      throw new ProblemError(
        without.includes('location') ? locationNotRemoved(nameOf(file.path)) : parametersNotRemoved,
      )
    return pack(copy)
  }

  signal.throwIfAborted()
  const [media, ...extras] = (await Promise.all([work.file, ...work.extras].map(toPublished))) as [PackedFile]
  const picture = await fetchThumbnail(queries, batch, work.cover ?? work.file)
  if (work.cover && !picture) throw new ProblemError(fileProblems.cover)
  return { work, media, extras, thumbnail: picture ? await pack(picture) : undefined }
}

/** The files first and then the documents, which must name the CIDs that storage gave. */
async function store(context: Context, group: Prepared[], report: ReportProgress): Promise<Changes> {
  const { signer, batch, signal } = context
  const { account: owner } = signer
  const stored = new Map<Hex, StoredFile>()
  const find = ({ pack }: PackedFile): StoredFile => stored.get(pack.sha256) as StoredFile
  async function send(files: PackedFile[], shown?: ReportProgress): Promise<void> {
    const step: Run<StorageStep>['step'] = async (name, work) =>
      work(name === 'upload' && shown ? shown : (activity) => activity.fraction ?? report(activity))
    for (const file of await storeFiles(toStorageContext(signer, uploader), files, { signal, step }))
      stored.set(file.sha256, file)
  }

  await send(
    group.flatMap(({ media, extras, thumbnail }) => [media, ...extras, ...(thumbnail ? [thumbnail] : [])]),
    report,
  )
  const bundles = await Promise.all(
    group.map(({ work, media, extras, thumbnail }) => {
      const { details, externalUrl, traits, aiNote } = work
      const documents = writeDocuments({
        ...{ ...details, externalUrl, traits, aiNote, owner, createdAt: batch.createdAt },
        media: { ...find(media), type: work.file.facts.mediaType },
        thumbnail: thumbnail && find(thumbnail),
        extras: work.extras.map(({ path, facts }, index) => ({
          ...find(extras[index] as PackedFile),
          type: facts.mediaType,
          name: tidyFileName(nameOf(path)),
        })),
      })
      return packDocuments(documents, (blob) => uploader.packFile(blob, { signal }))
    }),
  )
  await send(bundles.flatMap(({ files }) => files))

  return new Map(
    group.map(({ work, media }, index) => {
      const { metadata } = bundles[index] as (typeof bundles)[number]
      const locate = (hash: Hex): string => toIpfsUri(stored.get(hash) as StoredFile)
      const uris = {
        ipMetadataURI: locate(metadata.ipMetadataHash),
        nftMetadataURI: locate(metadata.nftMetadataHash),
      }
      const basis = toBasis(work, batch, owner)
      return [
        work.sha256,
        { stored: { basis, mediaHash: media.pack.sha256, metadata: { ...metadata, ...uris } } },
      ]
    }),
  )
}

/** Stores each work's files and reads them back. A work whose own files fail is noted and passed over. */
export async function storeWorks(
  context: Context,
  works: BatchWork[],
  report: ReportProgress,
): Promise<void> {
  const { batch, signer, signal } = context
  const totalBytes = works.reduce((sum, work) => sum + measureWork(work), 0)
  const done = { works: 0, bytes: 0 }
  let fraction = 0

  async function passOver({ sha256 }: BatchWork, error: unknown): Promise<undefined> {
    const problem = toProblem(error)
    if (signal.aborted || !isOwnFault(problem)) throw error
    await changeRecords(batch, new Map([[sha256, { problem }]]))
  }

  /** A group that fails by one of its works is halved until that work stands alone. */
  async function storeGroup(group: Prepared[], show: ReportProgress): Promise<void> {
    const [first, second] = group
    if (!first) return
    try {
      await changeRecords(batch, await store(context, group, show))
    } catch (error) {
      if (!second || signal.aborted || !isOwnFault(toProblem(error))) return passOver(first.work, error)
      const half = Math.ceil(group.length / 2)
      for (const part of [group.slice(0, half), group.slice(half)]) await storeGroup(part, show)
    }
  }

  function prepareGroup(group: BatchWork[] = []): Promise<Prepared[]> {
    const preparing = pLimit(3).map(group, (work) =>
      prepare(context, work).catch((error) => passOver(work, error)),
    )
    const prepared = preparing.then((all) => all.filter((each) => each !== undefined))
    // If the group before it fails, nobody waits for this one.
    prepared.catch(() => {})
    return prepared
  }

  const groups = toGroups(works, signer.site.storage.kind)
  let next = prepareGroup(groups[0])
  for (const [index, group] of groups.entries()) {
    const bytes = group.reduce((sum, work) => sum + measureWork(work), 0)
    const text = `${done.works.toLocaleString('en-US')} of ${works.length.toLocaleString('en-US')} stored`
    const show: ReportProgress = (activity) => {
      if (activity.fraction === undefined) return report(activity)
      fraction = Math.max(fraction, (done.bytes + bytes * activity.fraction) / totalBytes)
      // The time left would be this group's alone.
      const pace = groups.length === 1 ? activity.pace : activity.pace?.replace(/, about.*|^Finishing…/, '')
      report({ ...activity, text, fraction, pace })
    }
    show({ text, fraction: 0 })
    const prepared = await next
    next = prepareGroup(groups[index + 1])
    await storeGroup(prepared, show)
    done.works += group.length
    done.bytes += bytes
  }
}
