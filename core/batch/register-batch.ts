import type { Address, Hex } from 'viem'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'
import type { Store } from '#core/base/store.ts'
import { makeCopy } from '#core/file-metadata/make-copy.ts'
import { locationNotRemoved, parametersNotRemoved } from '#core/file-metadata/problems.ts'
import type { Table } from '#core/manifest/manifest.ts'
import type { QuotaResponse } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import type { RunOptions } from '#core/transactions/run-flow.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { addRequest } from '#core/work/register/find-registrations.ts'
import { measureWork, type NewWork, type WorkFile } from '#core/work/register/new-work.ts'
import { AlreadyRegisteredError } from '#core/work/register/problems.ts'
import type { RegisterContext } from '#core/work/register/queue.ts'
import { type RegisterStep, registerWorks } from '#core/work/register/register-works.ts'
import type { Batch, WorkRecord } from './batch.ts'
import { type BatchFiles, packBatchFile } from './batch-files.ts'
import { type BatchWork, hashInputs, listRemovals, type ReadFile, toWork } from './batch-work.ts'
import { getFileName } from './entries.ts'
import { toCatalog } from './load-catalog.ts'
import { nothingReady, overQuota } from './problems.ts'
import { changeRecords, findBatchChange, listRequests } from './records.ts'

type Context = RegisterContext & { store: Store<Batch>; files: BatchFiles }

type Parameters = {
  table: Table | null
  dryRun?: boolean
  /** For a caller that keeps no records: any file may be paid for already, so only the whole quota limits the batch. */
  mayBeStored?: boolean
  /** Told of each file that turns out to have been registered before this batch. */
  onEarlier?(sha256: Hex, ipId: Address): void
}

export async function getRemainingBytes({ callApi }: Site): Promise<number> {
  const { usedBytes, quotaBytes } = await callApi<QuotaResponse>('/api/quota')
  return Math.max(0, quotaBytes - usedBytes)
}

function toNewWork(context: Context, batch: Batch, work: BatchWork, record: WorkRecord | undefined): NewWork {
  const { files, uploader } = context
  const { sha256, file, cover, extras, details, license, ...fields } = work

  const toWorkFile = (each: ReadFile): WorkFile => ({
    mediaType: each.facts.mediaType,
    size: each.size,
    async open({ signal }) {
      const original = await packBatchFile(context, each, signal)
      const removals = listRemovals(work, each, batch)
      if (removals.length === 0) return original
      const blob = await makeCopy(original.blob, each.facts.mediaType, removals)
      if (blob) return { blob, pack: await uploader.packFile(blob, { signal }) }
      throw new ProblemError(
        removals.includes('location') ? locationNotRemoved(getFileName(each.path)) : parametersNotRemoved,
      )
    },
  })

  return {
    id: sha256,
    fields: { ...details, ...fields },
    createdAt: batch.createdAt,
    licensing: { license },
    file: toWorkFile(file),
    extras: extras.map((extra) => ({ ...toWorkFile(extra), name: tidyFileName(getFileName(extra.path)) })),
    getSha256: async () => sha256,
    async getThumbnail() {
      const thumbnail = await files.getThumbnail(cover ?? file)
      if (cover && !thumbnail) throw new ProblemError(fileProblems.cover)
      return thumbnail
    },
    getStored: (owner) =>
      record?.stored?.basis === hashInputs(work, batch, owner) ? record.stored : undefined,
  }
}

/** Registers the rows that `consent` names, and saves each step in the batch so that a later run can resume. */
export async function registerBatch(
  context: Context,
  { table, dryRun, mayBeStored, onEarlier }: Parameters,
  options: RunOptions<RegisterStep>,
): Promise<void> {
  const { site, store } = context
  const { consent, attempt, account, creator } = store.read()
  const keys = new Set(consent?.keys)
  if (keys.size === 0 && !attempt) throw new ProblemError(nothingReady)

  const change = await findBatchChange(site, store.read())
  // A run that has started since this one was cancelled has newer records.
  options.run.signal.throwIfAborted()
  if (change) await store.save(change)
  // Both the bytes and the hash of their inputs come from this, whatever another tab changes meanwhile.
  const batch = store.read()

  const rows = new Map<string, { source: BatchWork; work: NewWork; isNew: boolean }>()
  for (const entry of toCatalog(site, { batch, table }).entries) {
    const source = keys.has(entry.row.key) && toWork(entry)
    if (!source) continue
    const repeatOf = entry.edit?.isRepeat ? source.sha256 : undefined
    const work = { ...toNewWork(context, batch, source, entry.record), repeatOf }
    rows.set(work.id, { source, work, isNew: !entry.record })
  }
  const getSource = ({ id }: { id: string }): BatchWork => rows.get(id)?.source as BatchWork

  function save<T extends { id: string }>(
    items: T[],
    change: (item: T, record: WorkRecord) => Partial<WorkRecord>,
  ): Promise<void> {
    return store.save(
      changeRecords(
        store.read(),
        items.map((item) => [item.id as Hex, (record) => change(item, record)]),
      ),
    )
  }

  if (rows.size > 0 || attempt)
    await registerWorks(
      context,
      {
        ...{ account, creator, dryRun },
        works: [...rows.values()].map(({ work }) => work),
        requests: listRequests(batch.records.filter(({ outcome }) => !outcome)),
        async onSkipped(work, error) {
          if (error instanceof AlreadyRegisteredError) onEarlier?.(work.id as Hex, error.ipId)
          else await save([work], () => ({ problem: error.problem }))
        },
        async beforeUpload(works, owner) {
          // A work that an earlier run began to store may be paid for already.
          const neededBytes = works.reduce(
            (sum, work) => sum + (rows.get(work.id)?.isNew ? measureWork(work) : 0),
            0,
          )
          const remainingBytes = mayBeStored ? site.limits.walletQuotaBytes : await getRemainingBytes(site)
          if (neededBytes > remainingBytes) throw new ProblemError(overQuota({ neededBytes, remainingBytes }))
          await save(works, (work, { stored }) => ({
            problem: undefined,
            stored: work.getStored?.(owner) && stored,
          }))
        },
        onStored: (stored, owner) =>
          save(
            [...stored].map(([{ id }, each]) => ({ id, each })),
            (item) => ({ stored: { basis: hashInputs(getSource(item), batch, owner), ...item.each } }),
          ),
        onRequest: (requests) =>
          save(requests, ({ id, ...request }, { asked }) => ({
            asked: addRequest(asked, { ...request, title: getSource({ id }).details.title }),
          })),
        onRegistered: (registrations) =>
          save(registrations, ({ id, ipId, hash, nftMetadataHash, isEarlier }, { asked }) => {
            if (isEarlier) onEarlier?.(id as Hex, ipId)
            const title = asked.findLast((each) => each.nftMetadataHash === nftMetadataHash)?.title ?? ''
            return { outcome: { ipId, title, hash } }
          }),
      },
      options,
    )
  await store.save({ consent: undefined, attempt: undefined })
}
